#pragma once

#include "xmi/uml2/graph.h"

namespace addiff::xmi::uml2 {

/// Notes the locals that are written other than by the bodies of the activity's own actions: by actions of other
/// kinds, and by the behaviours that it calls, at any depth.
void find_other_writes(Graph& graph);

}  // namespace addiff::xmi::uml2
