#pragma once

#include <random>

#include "mutation/mutants.h"

namespace addiff::mutation {

/// The same activity with new ids, and with its elements in another order.
Mutant shuffle(const model::Activity& activity, std::mt19937& random);

}  // namespace addiff::mutation
