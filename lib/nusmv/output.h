#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace addiff::nusmv {

struct Counterexample {
  /// The value of each variable in the first state.
  std::map<std::string, std::string> first_state;
  /// The value of the input variable `step` before each later state.
  std::vector<std::string> steps;
};

struct Verdict {
  /// An invariant, rather than a CTL or LTL specification.
  bool invariant = false;
  /// As NuSMV prints it, without blanks at its ends.
  std::string formula;
  bool holds = false;
  /// Empty if NuSMV printed none.
  Counterexample counterexample;
};

/// Reads what NuSMV printed on standard output, with traces that show only what changed. It skips lines that it does
/// not know, so callers must demand a verdict for each query.
std::vector<Verdict> parse_output(std::string_view output);

}  // namespace addiff::nusmv
