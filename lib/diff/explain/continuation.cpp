#include "diff/explain/continuation.h"

#include <algorithm>
#include <utility>

namespace addiff::diff::explain {
namespace {

constexpr std::size_t kMostSteps = 20;
/// Silent steps may go round for ever.
constexpr std::size_t kMostFirings = 100;

/// Prefers a step that has not been taken yet, so that loops are left and every parallel branch gets its turn.
std::optional<net::Firing> best_step(const Subject& own, const State& state, const Valuation& inputs,
                                     const std::vector<int>& taken) {
  std::vector<std::pair<std::pair<std::ptrdiff_t, int>, int>> ranked;
  for (const int transition : own.stepper.candidates(state)) {
    const int node = own.net.steps[transition].node;
    ranked.push_back({{std::ranges::count(taken, node), own.distance_to_end(node)}, transition});
  }
  std::ranges::sort(ranked);
  for (const auto& [rank, transition] : ranked) {
    if (auto firing = own.fire(transition, state, inputs)) return firing;
  }
  return std::nullopt;
}

}  // namespace

std::vector<result::Step> continuation_of(const Parting& parting, const Subject& own) {
  std::optional<LastStep> last = last_step_of(parting, own);
  if (!last || last->firing.cut) return {};
  const Valuation& inputs = parting.finding.inputs;
  State state = std::move(last->firing.next);
  std::vector<result::Step> steps;
  for (std::vector<int> taken; steps.size() < kMostSteps && taken.size() < kMostFirings;) {
    const bool ends = own.can_end(state, inputs);
    std::optional<net::Firing> firing = ends ? std::nullopt : best_step(own, state, inputs, taken);
    if (!firing) {
      steps.push_back({ends ? StepKind::End : StepKind::Stuck});
      steps.back().locals[own.side] = own.locals(state.locals, inputs);
      break;
    }
    const int node = taken.emplace_back(own.net.steps[firing->transition].node);
    if (own.label(node) != net::kSilent)
      steps.emplace_back(own.step(node)).locals[own.side] = own.locals(firing->next.locals, inputs);
    if (firing->cut) break;
    state = std::move(firing->next);
  }
  return steps;
}

}  // namespace addiff::diff::explain
