#include "nusmv/output.h"

#include <optional>

#include "base/text.h"

namespace addiff::nusmv {
namespace {

std::optional<Verdict> verdict_in(std::string_view line) {
  const bool invariant = line.starts_with("-- invariant ");
  const bool holds = line.ends_with(" is true");
  if (!(invariant || line.starts_with("-- specification ")) || !(holds || line.ends_with(" is false")))
    return std::nullopt;
  line.remove_suffix(line.size() - line.rfind(" is "));
  line.remove_prefix(std::min(line.find(' ', 3), line.size()));
  return Verdict{invariant, std::string(trim(line)), holds};
}

}  // namespace

std::vector<Verdict> parse_output(std::string_view output) {
  std::vector<Verdict> verdicts;
  int states = 0;
  std::string step;
  for (const std::string_view untrimmed : lines_of(output)) {
    const std::string_view line = trim(untrimmed);
    if (auto verdict = verdict_in(line)) {
      verdicts.push_back(std::move(*verdict));
      states = 0;
      step.clear();
    } else if (verdicts.empty() || verdicts.back().holds) {
      continue;
    } else if (line.starts_with("-> State: ")) {
      if (++states > 1) verdicts.back().counterexample.steps.push_back(step);
    } else if (const std::size_t equals = line.find(" = "); equals != std::string_view::npos) {
      const std::string_view name = line.substr(0, equals);
      const std::string_view value = line.substr(equals + 3);
      if (name == "step") {
        step = value;
      } else if (states == 1) {
        verdicts.back().counterexample.first_state.emplace(name, value);
      }
    }
  }
  return verdicts;
}

}  // namespace addiff::nusmv
