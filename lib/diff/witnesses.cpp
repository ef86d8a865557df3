#include "diff/witnesses.h"

#include <fmt/core.h>

#include "base/containers.h"
#include "diff/conditions.h"

namespace addiff::diff {
namespace {

using semantics::kNone;
using semantics::StepKind;

std::optional<result::Element> element_of(const semantics::Node& step, const model::Activity& drawn) {
  if (step.origin == kNone) return std::nullopt;
  const bool is_edge = step.step.kind == StepKind::Guard;
  return result::Element{is_edge, step.origin, is_edge ? drawn.edges[step.origin].id : drawn.nodes[step.origin].id,
                         step.line};
}

/// Whether the version takes the whole trace if it is the finding's own, and else all but the last step.
bool behaves_as_claimed(const Finding& finding, Side side, net::Replay& replay, const symbolic::InputSpace& space) {
  const bool takes_inputs = finding.inputs.is_in(space.allowed(side));
  if (finding.trace.back() == net::kStart) return takes_inputs == (side == finding.only_in);
  for (int i = 0; i + 1 < count_of(finding.trace); ++i) {
    if (!replay.take(finding.trace[i])) return false;
  }
  return takes_inputs && !replay.cut() && replay.take(finding.trace.back()) == (side == finding.only_in);
}

result::Witness witness_of(const Finding& finding, Comparison& comparison, const Both<const Version*>& versions) {
  result::Witness witness{.only_in = finding.only_in, .inputs = finding.inputs.values};
  for (const net::Label label : finding.trace) witness.steps.push_back({comparison.alphabet().step(label).kind});
  for (const Side side : kSides) {
    net::Replay replay(comparison.player(side), finding.inputs);
    if (!behaves_as_claimed(finding, side, replay, comparison.space())) {
      throw Error(versions[side]->drawn->where,
                  fmt::format("the engine's witness for {} does not replay on this version. This is a fault in addiff "
                              "or NuSMV; please report it",
                              to_string(comparison.alphabet().step(finding.trace.back()))));
    }
    const std::vector<int> nodes = replay.nodes_run(replay.positions().front());
    for (int i = 0; i < count_of(nodes); ++i) {
      const semantics::Node& node = comparison.diagram(side).nodes[nodes[i]];
      witness.steps[i].elements[side] = element_of(node, *versions[side]->drawn);
      if (side == finding.only_in) witness.steps[i].name = node.step.name;
    }
  }
  return witness;
}

}  // namespace

std::vector<result::Witness> confirm(const std::vector<Finding>& findings, Comparison& comparison,
                                     const Both<const Version*>& versions, const Budget& budget) {
  Conditions conditions(comparison, budget);
  std::vector<result::Witness> witnesses;
  witnesses.reserve(findings.size());
  for (const Finding& finding : findings)
    conditions.describe(finding, witnesses.emplace_back(witness_of(finding, comparison, versions)));
  return witnesses;
}

}  // namespace addiff::diff
