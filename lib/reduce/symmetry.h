#pragma once

#include "base/budget.h"
#include "semantics/diagram.h"

namespace addiff::reduce {

/// Makes one branch with n tokens of n equal branches between a fork and a join. No trace tells which of them took a
/// step, so apart they give a set of states for each way to deal the steps out.
void fold_equal_branches(semantics::Diagram& diagram, const Budget& budget);

}  // namespace addiff::reduce
