#pragma once

#include "semantics/diagram.h"

namespace addiff::semantics {

/// Brings a diagram into its normal form, with the same traces. Each node gets the flows that Kind lists; control
/// nodes that do nothing go, and so do silent steps that nothing can hold back; nested forks, joins and merges are
/// flattened. A step or a fork must have at most one incoming edge.
void tidy(Diagram& diagram);

}  // namespace addiff::semantics
