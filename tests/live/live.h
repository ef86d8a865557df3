#pragma once

#include <string>
#include <vector>

#include "nusmv/output.h"
#include "nusmv/program.h"

namespace addiff::test {

/// The real NuSMV. Without one, the test program ends at once with the status that ctest counts as skipped.
const nusmv::Program& real_nusmv();

/// What NuSMV says of the specifications in a model, run as a user would.
std::vector<nusmv::Verdict> run_by_hand(const std::string& model);

}  // namespace addiff::test
