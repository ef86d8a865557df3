#pragma once

#include <string_view>

#include "base/budget.h"
#include "mutation/mutants.h"

namespace addiff::mutation {

enum class Fate {
  Difference,  ///< there is a witness; for a shuffle, also a warning that something changed
  Warned,      ///< equivalent, with a warning that fails --strict and names the place
  Equivalent,  ///< by a complete search, or as the same graph
  Unknown,     ///< a limit or an error, which gives exit status 2
  Silent,      ///< equivalent without such a warning, although a step's name changed
};

std::string_view to_string(Fate fate);

/// Compares the two with the built-in engine and the default options.
Fate judge(const model::Activity& original, const Mutant& mutant, const Budget& budget);

}  // namespace addiff::mutation
