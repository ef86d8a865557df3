#pragma once

#include <optional>

#include "model/activity.h"
#include "xmi/xml/element.h"

// What an element is to an activity. The type decides where there is one, since tools differ in their tags.
namespace addiff::xmi::uml2 {

bool is_edge(Element element);
bool is_partition(Element element);
bool is_region(Element element);
bool is_handler(Element element);

/// The kind of a pin, or nothing for any other element.
std::optional<model::NodeKind> pin_kind(Element element);

/// The kind of an activity node that is not a pin, or nothing for any other element.
std::optional<model::NodeKind> node_kind(Element element);

}  // namespace addiff::xmi::uml2
