#include "run/twins.h"

#include <algorithm>
#include <tuple>

namespace addiff::run {
namespace {

// Each binding names every field, so that a new field cannot be overlooked here.

auto content(const model::Node& node) {
  const auto& [kind, id, name, type, line, target, called, body, parameter, flow, optional, owner, partitions,
               details] = node;
  return std::tie(kind, id, name, type, target, called, body, parameter, flow, optional, owner, partitions, details);
}

auto content(const model::Edge& edge) {
  const auto& [id, name, line, source, target, guard, object_flow, interrupts, details] = edge;
  return std::tie(id, name, source, target, guard, object_flow, interrupts, details);
}

auto content(const model::Variable& variable) {
  const auto& [name, is_input, type, initial, written_opaquely, line] = variable;
  return std::tie(name, is_input, type, initial, written_opaquely);
}

template <typename T>
bool same(const std::vector<T>& one, const std::vector<T>& another) {
  return std::ranges::equal(one, another,
                            [](const T& left, const T& right) { return content(left) == content(right); });
}

/// Leaves the rarer kinds of activity to the full comparison.
bool drawn_alike(const model::Activity& one, const model::Activity& another) {
  const auto plain = [](const model::Activity& each) {
    return each.regions.empty() && each.handlers.empty() && each.warnings.empty() && !each.fault;
  };
  const auto& [id, name, qualified_name, where, uml1, nodes, edges, variables, regions, handlers, details,
               callee_writes, aliases, warnings, fault] = one;
  return plain(one) && plain(another) && qualified_name == another.qualified_name && uml1 == another.uml1 &&
         details == another.details && callee_writes == another.callee_writes && same(nodes, another.nodes) &&
         same(edges, another.edges) && same(variables, another.variables);
}

}  // namespace

Twins::Twins(model::Document& old_document, const diff::Options& options) {
  if (!options.reduce || options.inline_calls || !options.renames.empty()) return;
  for (model::Activity& activity : old_document.activities) {
    const auto [entry, added] = old_by_id_.emplace(activity.id, &activity);
    if (!added || activity.id.empty() || activity.qualified_name.empty()) entry->second = nullptr;
  }
}

void Twins::look_at(const model::Activity& new_activity) {
  const auto found = old_by_id_.find(new_activity.id);
  if (found == old_by_id_.end() || found->second == nullptr) return;
  model::Activity& twin = *found->second;
  if (emptied_.contains(&twin))
    throw Error(new_activity.where, "duplicate id \"" + new_activity.id + "\": two activities have it");
  if (!drawn_alike(twin, new_activity)) {
    found->second = nullptr;
    return;
  }
  twin.nodes = std::vector<model::Node>();
  twin.edges = std::vector<model::Edge>();
  emptied_.insert(&twin);
}

// Pairing keeps twins together, since they have the same qualified name and id.
void Twins::mark(std::vector<diff::Task>& tasks) const {
  for (diff::Task& task : tasks) task.twins = emptied_.contains(task.activities[kOld]);
}

}  // namespace addiff::run
