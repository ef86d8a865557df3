#include "diff/explain/parting.h"

#include <algorithm>

#include "diff/explain/flow.h"

namespace addiff::diff::explain {

std::optional<LastStep> last_step_of(const Parting& parting, const Subject& own) {
  if (!parting.ends_in_node()) return std::nullopt;
  for (const State& state : parting.states[own.side]) {
    for (const int transition : own.stepper.candidates(state)) {
      if (own.net.steps[transition].node != parting.nodes[own.side].back()) continue;
      if (auto firing = own.fire(transition, state, parting.finding.inputs)) return LastStep{state, std::move(*firing)};
    }
  }
  return std::nullopt;
}

int step_leading_to(const Parting& parting, const Subject& own) {
  const std::vector<int>& run = parting.nodes[own.side];
  if (!parting.ends_in_node()) return run.empty() ? kNone : run.back();
  std::vector<int> before = neighbours(own, own.diagram.nodes[run.back()].in.front(), Direction::Back);
  std::ranges::sort(before);
  const auto found =
      std::find_if(run.rbegin() + 1, run.rend(), [&](int node) { return std::ranges::binary_search(before, node); });
  if (found != run.rend()) return *found;
  return run.size() == 1 ? kNone : run[run.size() - 2];
}

}  // namespace addiff::diff::explain
