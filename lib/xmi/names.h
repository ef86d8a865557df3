#pragma once

#include <string>
#include <string_view>

#include "xmi/xml/element.h"

namespace addiff::xmi {

/// The names of `scope` and of what is around it, then `name`, joined by "::". The root model is left out.
std::string qualified_name(Element scope, std::string_view name);

}  // namespace addiff::xmi
