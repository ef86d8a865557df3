#include "reduce/blocks.h"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "base/containers.h"
#include "reduce/shared_names.h"

namespace addiff::reduce {
namespace {

using semantics::Kind;
using semantics::kNone;

/// The join of a group that has no branch in a version.
constexpr int kAnyJoin = -2;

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
      split(branches, {fork, counterpart});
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

  void split(const std::vector<Branch>& branches, const Both<int>& forks) {
    std::vector<Group> groups = independent_groups(branches);
    if (session_.settings().eager || states_left_tangled(groups) >= kFewestStatesToSplit) {
      if (auto block = block_that_shares_names(groups_by_own_names(branches), forks)) return add(std::move(*block));
    }
    std::erase_if(groups, [&](const Group& group) { return !group.usage.owns_steps(whole_) || !fits(group, forks); });
    add_blocks(std::move(groups), forks);
  }

  double states_left_tangled(const std::vector<Group>& groups) const {
    double in_the_rest = 1;
    double in_a_group = 1;
    for (const Group& group : groups) {
      const double states = interleavings(group.branches[kOld]);
      if (!group.usage.owns_steps(whole_)) in_the_rest *= states;
      if (group.branches[kOld].size() > 1) in_a_group = std::max(in_a_group, states);
    }
    return std::max(in_the_rest, in_a_group);
  }

  std::optional<Block> block_that_shares_names(std::vector<Group> groups, const Both<int>& forks) const {
    Block block{std::move(groups), on_cycle(forks), true, true};
    if (block.groups.size() < 2) return std::nullopt;
    Group all;
    for (const Group& group : block.groups) {
      if (!fits(group, forks)) return std::nullopt;
      for (const Side side : kSides) append(all.branches[side], group.branches[side]);
      all.usage.add(group.usage);
    }
    if (all.branches[kOld].empty() || all.branches[kNew].empty() || !is_free(all)) return std::nullopt;
    const Both<int> joins{join_of(kOld, all.branches[kOld].front()), join_of(kNew, all.branches[kNew].front())};
    if (!is_closed(block, kOld, joins[kOld]) || !is_closed(block, kNew, joins[kNew])) return std::nullopt;

    const std::set<net::Label> shared = names_in_several(block.groups);
    if (all.usage.owns_steps(whole_) ? shared.empty() : !is_sealed(forks, joins, all.usage)) return std::nullopt;
    for (const Group& group : block.groups) {
      if (!tolerates_shared_names(extract(diagrams_, group), shared, session_)) return std::nullopt;
    }
    return block;
  }

  /// A trace shows when the versions enter the block, which they do together, and when they have left it.
  bool is_sealed(const Both<int>& forks, const Both<int>& joins, const Usage& inside) const {
    Both<net::Label> heads{};
    for (const Side side : kSides) {
      const Diagram& diagram = diagrams_[side];
      const semantics::Node& head = diagram.source_of(diagram.nodes[forks[side]].in.front());
      const semantics::Node& next = diagram.target_of(diagram.nodes[joins[side]].out.front());
      if (next.kind == Kind::Step && inside.steps.contains(session_.label_of(next))) return false;
      if (head.kind != Kind::Start && (head.kind != Kind::Step || head.silent)) return false;
      if (diagram.nodes[forks[side]].out.size() != diagram.nodes[joins[side]].in.size()) return false;
      if (!fragments_[side].alone_on(head.out.front())) return false;
      heads[side] = head.kind == Kind::Start ? net::kStart : session_.label_of(head);
    }
    return heads[kOld] == heads[kNew] && (heads[kOld] == net::kStart || whole_.steps.at(heads[kOld]) == 2);
  }

  /// All that a group needs but for its names. In a loop, data would tie one round to the next.
  bool fits(const Group& group, const Both<int>& forks) const {
    return (group.usage.variables.empty() || !on_cycle(forks)) && group.usage.owns_variables(whole_) && is_free(group);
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
      const auto same_joins = [&](const auto& entry) {
        return std::ranges::all_of(
            kSides, [&](Side side) { return joins[side] == kAnyJoin || joins[side] == entry.first[side]; });
      };
      if (const auto home = std::ranges::find_if(by_joins, same_joins); home != by_joins.end())
        home->second.groups.push_back(std::move(group));
    }
    for (auto& [joins, block] : by_joins) {
      if (!worthwhile(block)) continue;
      block.closed = is_closed(block, kOld, joins[kOld]) && is_closed(block, kNew, joins[kNew]);
      add(std::move(block));
    }
  }

  bool worthwhile(const Block& block) const {
    double states = 1;
    for (const Group& group : block.groups) states *= interleavings(group.branches[kOld]);
    return block.groups.size() >= 2 && (session_.settings().eager || states >= kFewestStatesToSplit);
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

  void add(Block block) {
    for (const Group& group : block.groups) {
      for (const Side side : kSides) {
        for (const Fragment& branch : group.branches[side]) {
          for (const int node : branch.nodes) covered_[side][node] = true;
        }
      }
    }
    blocks_.push_back(std::move(block));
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
  return std::ranges::all_of(diagrams, has_fork) ? BlockFinder(diagrams, session).find() : std::vector<Block>();
}

}  // namespace addiff::reduce
