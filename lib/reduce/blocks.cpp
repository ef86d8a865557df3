#include "reduce/blocks.h"

#include <algorithm>
#include <set>
#include <utility>

#include "base/containers.h"
#include "base/disjoint_sets.h"
#include "reduce/usage.h"

namespace addiff::reduce {
namespace {

using semantics::Kind;
using semantics::kNone;

constexpr double kFewestStates = 500;
/// The join of a group that has no branch in a version.
constexpr int kAnyJoin = -2;

struct Branch {
  Side side;
  Fragment fragment;
  Usage usage;
};

class BlockFinder {
 public:
  BlockFinder(const Both<Diagram>& diagrams, const Session& session)
      : diagrams_(diagrams),
        session_(session),
        whole_(usage_of(diagrams, session)),
        fragments_{Fragments(diagrams[kOld]), Fragments(diagrams[kNew])},
        covered_{std::vector<bool>(diagrams[kOld].nodes.size()), std::vector<bool>(diagrams[kNew].nodes.size())} {}

  std::vector<Block> find() {
    for (const int fork : forks_of(kNew)) {
      const std::vector<Branch>& branches = new_branches_[fork] = branches_of(kNew, fork);
      for (int branch = 0; branch < count_of(branches); ++branch) {
        for (const auto& [label, count] : branches[branch].usage.steps) new_homes_[label].emplace_back(fork, branch);
      }
    }
    for (const int fork : forks_of(kOld)) {
      session_.context().budget.check();
      if (covered_[kOld][fork]) continue;
      std::vector<Branch> branches = branches_of(kOld, fork);
      const int counterpart = counterpart_of(branches);
      if (counterpart == kNone) continue;
      append(branches, new_branches_[counterpart]);
      add_blocks(independent_groups(branches, {fork, counterpart}), {fork, counterpart});
    }
    return std::move(blocks_);
  }

 private:
  std::vector<int> forks_of(Side side) const {
    std::vector<int> forks = nodes_in_flow_order(diagrams_[side]);
    std::erase_if(forks, [&](int node) { return diagrams_[side].nodes[node].kind != Kind::Fork; });
    return forks;
  }

  std::vector<Branch> branches_of(Side side, int fork) {
    std::vector<Branch> branches;
    for (const int edge : diagrams_[side].nodes[fork].out) {
      auto fragment = fragments_[side].branch_at(edge);
      if (!fragment) continue;
      Branch& branch = branches.emplace_back(Branch{side, std::move(*fragment)});
      branch.usage.add(diagrams_[side], side, branch.fragment.nodes, session_);
    }
    return branches;
  }

  /// The new fork that spreads these branches' steps over the most branches of its own.
  int counterpart_of(const std::vector<Branch>& branches) {
    std::map<int, std::set<int>> hit;
    for (const Branch& branch : branches) {
      for (const auto& [label, count] : branch.usage.steps) {
        // A step that many branches have says nothing, and would take quadratic time.
        if (whole_.steps.at(label) > 2 * count) continue;
        for (const auto& [fork, index] : new_homes_[label]) {
          if (!covered_[kNew][fork]) hit[fork].insert(index);
        }
      }
    }
    const auto best = std::ranges::max_element(hit, {}, [](const auto& entry) { return entry.second.size(); });
    return best == hit.end() ? kNone : best->first;
  }

  std::vector<Group> independent_groups(const std::vector<Branch>& branches, const Both<int>& forks) const {
    DisjointSets sets(branches.size());
    std::unordered_map<net::Label, int> by_step;
    std::map<std::string, int> by_variable;
    for (int i = 0; i < count_of(branches); ++i) {
      for (const auto& [label, count] : branches[i].usage.steps) sets.unite(i, by_step.emplace(label, i).first->second);
      for (const auto& [key, count] : branches[i].usage.variables)
        sets.unite(i, by_variable.emplace(key, i).first->second);
    }
    std::map<int, std::pair<Group, Usage>> candidates;
    for (int i = 0; i < count_of(branches); ++i) {
      auto& [group, usage] = candidates[sets.find(i)];
      group.branches[branches[i].side].push_back(branches[i].fragment);
      usage.add(diagrams_[branches[i].side], branches[i].side, branches[i].fragment.nodes, session_);
    }
    std::vector<Group> groups;
    for (auto& [first, candidate] : candidates) {
      auto& [group, usage] = candidate;
      // In a loop, data would tie one round to the next.
      const bool stateless = usage.variables.empty() || !on_cycle(forks);
      if (stateless && usage.owns_steps(whole_) && usage.owns_variables(whole_) && is_free(group))
        groups.push_back(std::move(group));
    }
    return groups;
  }

  bool on_cycle(const Both<int>& forks) const {
    return fragments_[kOld].on_cycle(forks[kOld]) || fragments_[kNew].on_cycle(forks[kNew]);
  }

  int join_of(Side side, const Fragment& branch) const {
    return branch.exit == kNone ? kNone : diagrams_[side].edges[branch.exit].target;
  }

  /// Its branches end together, and no other block has any of its nodes.
  bool is_free(const Group& group) const {
    return std::ranges::all_of(kSides, [&](Side side) {
      return std::ranges::all_of(group.branches[side], [&](const Fragment& branch) {
        return join_of(side, branch) == join_of(side, group.branches[side].front()) &&
               std::ranges::none_of(branch.nodes, [&](int node) { return covered_[side][node]; });
      });
    });
  }

  void add_blocks(std::vector<Group> groups, const Both<int>& forks) {
    const auto joins_of = [&](const Group& group) {
      Both<int> joins{};
      for (const Side side : kSides)
        joins[side] = group.branches[side].empty() ? kAnyJoin : join_of(side, group.branches[side].front());
      return joins;
    };
    std::map<Both<int>, Block> by_joins;
    for (const Group& group : groups) {
      if (!contains(joins_of(group), kAnyJoin)) by_joins[joins_of(group)].on_cycle = on_cycle(forks);
    }
    for (Group& group : groups) {
      const Both<int> joins = joins_of(group);
      const auto fits = [&](const auto& entry) {
        return std::ranges::all_of(
            kSides, [&](Side side) { return joins[side] == kAnyJoin || joins[side] == entry.first[side]; });
      };
      if (const auto home = std::ranges::find_if(by_joins, fits); home != by_joins.end())
        home->second.groups.push_back(std::move(group));
    }
    for (auto& [joins, block] : by_joins) {
      if (!worthwhile(block)) continue;
      block.closed = is_closed(block, kOld, joins[kOld]) && is_closed(block, kNew, joins[kNew]);
      cover(block);
      blocks_.push_back(std::move(block));
    }
  }

  bool worthwhile(const Block& block) const {
    double states = 1;
    for (const Group& group : block.groups) {
      for (const Fragment& branch : group.branches[kOld]) states *= count_of(branch.nodes) + 1;
    }
    return block.groups.size() >= 2 && (session_.settings().eager || states >= kFewestStates);
  }

  bool is_closed(const Block& block, Side side, int join) const {
    if (join == kNone) return false;
    const semantics::Node& node = diagrams_[side].nodes[join];
    const semantics::Node& next = diagrams_[side].target_of(node.out.front());
    std::size_t branches = 0;
    for (const Group& group : block.groups) branches += group.branches[side].size();
    const bool always_taken =
        next.kind == Kind::ActivityFinal || (next.kind == Kind::Step && !next.silent && next.assignments.empty());
    return always_taken && branches == node.in.size() && fragments_[side].alone_on(node.out.front());
  }

  void cover(const Block& block) {
    for (const Group& group : block.groups) {
      for (const Side side : kSides) {
        for (const Fragment& branch : group.branches[side]) {
          for (const int node : branch.nodes) covered_[side][node] = true;
        }
      }
    }
  }

  const Both<Diagram>& diagrams_;
  const Session& session_;
  Usage whole_;
  Both<Fragments> fragments_;
  Both<std::vector<bool>> covered_;
  std::map<int, std::vector<Branch>> new_branches_;
  /// For each step, the forks and branches that hold it in the new version.
  std::unordered_map<net::Label, std::vector<std::pair<int, int>>> new_homes_;
  std::vector<Block> blocks_;
};

}  // namespace

std::vector<Block> find_blocks(const Both<Diagram>& diagrams, const Session& session) {
  const auto has_fork = [](const Diagram& diagram) {
    return std::ranges::any_of(diagram.nodes, [](const semantics::Node& node) { return node.kind == Kind::Fork; });
  };
  return std::ranges::all_of(diagrams, has_fork) ? BlockFinder(diagrams, session).find() : std::vector<Block>();
}

}  // namespace addiff::reduce
