#pragma once

#include <string>
#include <string_view>

#include "xmi/xml/links.h"

namespace addiff::xmi::uml2 {

/// A name as an expression spells it: in backticks, unless it is a plain identifier.
std::string as_identifier(std::string_view name);

/// The bodies of an opaque action, behaviour or expression, one to a line.
std::string body_of(Element element);

/// A value specification or constraint as text. Empty for none, for null and for an empty string.
std::string value_text(Element value, Links& links);

/// The same for the value that a property holds or points to.
std::string value_of(Element owner, const char* property, Links& links);

}  // namespace addiff::xmi::uml2
