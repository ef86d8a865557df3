#pragma once

#include "semantics/flow_builder.h"

namespace addiff::semantics {

/// Where the first token to end in a structured node is always its last, leads that token straight on. The node then
/// needs no silent steps and no test for emptiness, and is the same graph as its contents drawn in place.
void dissolve(const Structure& structure, Diagram& diagram);

}  // namespace addiff::semantics
