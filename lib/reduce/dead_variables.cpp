#include "reduce/dead_variables.h"

#include <map>
#include <set>

#include "base/containers.h"

namespace addiff::reduce {
namespace {

bool can_fail(const model::Assignment& assignment, const model::Variables& variables) {
  const model::TypedVariable& target = variables.at(assignment.variable);
  if (target.sort != model::Sort::Integer || target.extent != model::Extent::Declared) return false;
  const auto bounds = bounds_of(assignment.value, [&](const std::string& key) {
    const model::TypedVariable& source = variables.at(key);
    return source.extent == model::Extent::Declared ? source.range
                                                    : model::Interval{-model::kLargestNumber, model::kLargestNumber};
  });
  return !bounds || !target.range.contains(*bounds);
}

}  // namespace

void drop_dead_variables(semantics::Diagram& diagram) {
  if (diagram.variables.empty()) return;
  std::vector<std::string> pending;
  std::map<std::string, std::vector<std::string>> sources;
  for (const semantics::Edge& edge : diagram.edges) {
    if (edge.guard) append(pending, names_in(*edge.guard));
  }
  for (const semantics::Node& node : diagram.nodes) {
    for (const model::Assignment& assignment : node.assignments) {
      append(sources[assignment.variable], names_in(assignment.value));
      if (can_fail(assignment, diagram.variables)) pending.push_back(assignment.variable);
    }
  }
  std::set<std::string> live;
  while (!pending.empty()) {
    const std::string key = std::move(pending.back());
    pending.pop_back();
    if (live.insert(key).second) append(pending, sources[key]);
  }
  for (semantics::Node& node : diagram.nodes) {
    std::erase_if(node.assignments,
                  [&](const model::Assignment& assignment) { return !live.contains(assignment.variable); });
  }
  std::erase_if(diagram.variables, [&](const auto& entry) { return !live.contains(entry.first); });
}

}  // namespace addiff::reduce
