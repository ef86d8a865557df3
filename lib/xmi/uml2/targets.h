#pragma once

#include <string>

#include "xmi/xml/links.h"

namespace addiff::xmi::uml2 {

/// The name of what an action calls, sends, awaits, reads, writes or creates. Empty if there is nothing.
std::string target_of(Element action, Links& links);

/// Whether target_of() accounts for this property of an action.
bool names_a_target(std::string_view property);

}  // namespace addiff::xmi::uml2
