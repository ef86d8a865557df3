#pragma once

#include <optional>

#include "base/budget.h"
#include "semantics/diagram.h"

namespace addiff::reduce {

/// Makes one branch with n tokens of n equal branches between a fork and a join. No trace tells which of them took a
/// step, so apart they give a set of states for each way to deal the steps out. Nothing if no fork has that many.
std::optional<semantics::Diagram> fold_equal_branches(const semantics::Diagram& diagram, int fewest_copies,
                                                      const Budget& budget);

}  // namespace addiff::reduce
