#pragma once

#include <string_view>
#include <vector>

#include "model/activity.h"
#include "xmi/xml/links.h"

namespace addiff::xmi::uml2 {

/// All that an activity, node or edge says beyond what the model has a place for. Only the properties known to be
/// read elsewhere, to be harmless or to be at a default are left out, so an unknown one is never lost.
std::vector<model::Detail> details_of(Element element, Links& links);

}  // namespace addiff::xmi::uml2
