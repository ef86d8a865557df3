#pragma once

#include <vector>

#include "reduce/session.h"

namespace addiff::reduce {

/// The two diagrams for some values of the inputs, which they no longer name.
struct InputCase {
  Both<Diagram> diagrams;
  InputSet inputs = InputSet::all();
};

/// Splits the inputs that tie parallel branches together into the cases that their guards can tell apart.
/// Without such inputs there is one case.
std::vector<InputCase> split_into_cases(Both<Diagram> diagrams, const Session& session);

/// Adds the answer for one case, with its summaries expanded, to the answer for all.
void add_case(net::Answer& whole, net::Answer part, const InputSet& inputs);

}  // namespace addiff::reduce
