#pragma once

#include <optional>
#include <vector>

#include "model/expression.h"
#include "symbolic/input_space.h"

namespace addiff::symbolic {

/// Neighbouring values of one input that leave the same condition on the other inputs.
struct Run {
  model::Interval positions;
  InputSet rest;
};

/// Splits the values that the input takes into runs, in order. Nothing if there are far more than `most`.
std::optional<std::vector<Run>> runs_of(const InputSet& set, const Input& input, int most);

/// Says that the input lies in one of the runs that leave `rest`.
model::Expression lies_in(const Input& input, const std::vector<Run>& runs, const InputSet& rest);

}  // namespace addiff::symbolic
