#include "reduce/groups.h"

#include <map>
#include <unordered_map>
#include <utility>

#include "base/containers.h"
#include "base/disjoint_sets.h"

namespace addiff::reduce {
namespace {

std::vector<Group> groups_ignoring(const std::set<net::Label>& ignored, const std::vector<Branch>& branches) {
  DisjointSets sets(branches.size());
  std::unordered_map<net::Label, int> by_step;
  std::map<std::string, int> by_variable;
  for (int i = 0; i < count_of(branches); ++i) {
    const auto tie_by = [&](net::Label label) { sets.unite(i, by_step.emplace(label, i).first->second); };
    bool nameless = !branches[i].usage.steps.empty();
    for (const auto& [label, count] : branches[i].usage.steps) {
      if (ignored.contains(label)) continue;
      tie_by(label);
      nameless = false;
    }
    if (nameless) tie_by(net::kAnyStep);
    for (const auto& [key, count] : branches[i].usage.variables)
      sets.unite(i, by_variable.emplace(key, i).first->second);
  }
  std::map<int, Group> by_set;
  for (int i = 0; i < count_of(branches); ++i) {
    Group& group = by_set[sets.find(i)];
    group.branches[branches[i].side].push_back(branches[i].fragment);
    group.usage.add(branches[i].usage);
  }
  std::vector<Group> groups;
  groups.reserve(by_set.size());
  for (auto& [set, group] : by_set) groups.push_back(std::move(group));
  return groups;
}

}  // namespace

std::vector<Group> independent_groups(const std::vector<Branch>& branches) { return groups_ignoring({}, branches); }

std::vector<Group> groups_by_own_names(const std::vector<Branch>& branches) {
  Both<std::set<net::Label>> seen;
  std::set<net::Label> repeated;
  for (const Branch& branch : branches) {
    for (const auto& [label, count] : branch.usage.steps) {
      if (!seen[branch.side].insert(label).second) repeated.insert(label);
    }
  }
  return groups_ignoring(repeated, branches);
}

std::set<net::Label> names_in_several(const std::vector<Group>& groups) {
  std::set<net::Label> seen;
  std::set<net::Label> repeated;
  for (const Group& group : groups) {
    for (const auto& [label, count] : group.usage.steps) {
      if (!seen.insert(label).second) repeated.insert(label);
    }
  }
  return repeated;
}

Both<Diagram> extract(const Both<Diagram>& diagrams, const Group& group) {
  return {extract(diagrams[kOld], group.branches[kOld]), extract(diagrams[kNew], group.branches[kNew])};
}

}  // namespace addiff::reduce
