#pragma once

#include <optional>
#include <vector>

#include "base/budget.h"
#include "model/expression.h"
#include "symbolic/input_space.h"

namespace addiff::symbolic {

/// A comparison from one of the guards, in the inputs' own names, and the inputs for which it holds.
struct Hint {
  model::Expression comparison;
  InputSet holds;
};

/// A short expression that holds for exactly these values, among all that either version takes.
///
/// It compares single inputs with constants wherever that is short. Otherwise it borrows from the hints, so that
/// `a < b` or `n % 2 = 0` does not become a list of values. Nothing if both ways take thousands of comparisons.
std::optional<model::Expression> describe(const InputSet& set, const InputSpace& space, const std::vector<Hint>& hints,
                                          const Budget& budget);

}  // namespace addiff::symbolic
