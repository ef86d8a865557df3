#pragma once

#include "model/activity.h"
#include "xmi/xml/links.h"

namespace addiff::xmi::uml2 {

bool is_parameter(Element element);

/// A variable or an attribute.
bool is_local(Element element);

/// Whether a parameter brings a value into its activity.
bool is_input(Element parameter);

/// A parameter, variable or attribute.
model::Variable read_variable(Element declaration, Links& links);

}  // namespace addiff::xmi::uml2
