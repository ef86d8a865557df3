#include "diff/explain/renames.h"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "base/containers.h"
#include "base/text.h"
#include "diff/explain/counterparts.h"
#include "diff/explain/subject.h"
#include "semantics/names.h"

namespace addiff::diff::explain {
namespace {

using semantics::Diagram;
using semantics::Node;

const Node& node_in(const Both<Version>& versions, Side side, const Both<int>& pair) {
  return versions[side].reading.diagram.nodes[pair[side]];
}

/// Tells renames from the other ways in which a step can come by a new key.
class RenameJudge {
 public:
  RenameJudge(const Both<Version>& versions, const std::vector<Both<int>>& pairs) : versions_(versions) {
    std::set<int> unchanged;
    for (const Both<int>& pair : pairs) {
      const Both<StepKey> keys{key_of(node_in(versions, kOld, pair)), key_of(node_in(versions, kNew, pair))};
      former_keys_[keys[kNew]].insert(keys[kOld]);
      if (keys[kOld] == keys[kNew]) unchanged.insert(pair[kNew]);
    }
    old_keys_ = keys_in(versions[kOld].reading.diagram);
    const std::vector<Node>& nodes = versions[kNew].reading.diagram.nodes;
    for (int node = 0; node < count_of(nodes); ++node) {
      if (is_visible(nodes[node]) && !unchanged.contains(node)) handed_on_.insert(key_of(nodes[node]));
    }
  }

  bool accepts(const Both<int>& pair) {
    const Node& before = node_in(versions_, kOld, pair);
    const Node& now = node_in(versions_, kNew, pair);
    if (before.step.key == now.step.key) return false;
    // The same words mean something else at another decision, so only the guards beside it count.
    if (before.step.kind == StepKind::Guard) {
      return !guards_beside(kOld, before).contains(now.step.key) &&
             !guards_beside(kNew, now).contains(before.step.key) && guards_beside(kNew, now).count(now.step.key) == 1;
    }
    return !old_keys_.contains(key_of(now)) && former_keys_[key_of(now)].size() == 1 &&
           !handed_on_.contains(key_of(before)) && does_the_same(before, now);
  }

 private:
  const std::multiset<std::string>& guards_beside(Side side, const Node& guard) {
    const Diagram& diagram = versions_[side].reading.diagram;
    const int decision = diagram.edges[guard.in.front()].source;
    const auto [entry, added] = guards_[side].try_emplace(decision);
    if (!added) return entry->second;
    for (const int edge : diagram.nodes[decision].out) {
      const Node& next = diagram.target_of(edge);
      if (is_visible(next) && next.step.kind == StepKind::Guard) entry->second.insert(next.step.key);
    }
    return entry->second;
  }

  /// A step is also named by its target, its partition or its body, and a change to those is more than a rename.
  bool does_the_same(const Node& before, const Node& now) const {
    const model::Node& was = versions_[kOld].drawn->nodes[before.origin];
    const model::Node& is = versions_[kNew].drawn->nodes[now.origin];
    const bool shows_partitions =
        before.step.name != semantics::step_of(was, false).name || now.step.name != semantics::step_of(is, false).name;
    if (shows_partitions && match_key(join(was.partitions, ",")) != match_key(join(is.partitions, ","))) return false;
    if (!was.called_activity.empty() && was.called_activity == is.called_activity) return true;
    return match_key(was.target) == match_key(is.target) && match_key(was.name) != match_key(is.name);
  }

  const Both<Version>& versions_;
  std::set<StepKey> old_keys_;
  std::map<StepKey, std::set<StepKey>> former_keys_;
  /// The keys of the new version's steps that are new or had another key.
  std::set<StepKey> handed_on_;
  Both<std::map<int, std::multiset<std::string>>> guards_;
};

/// Lets the details of a renamed action find their counterparts.
void move_anchors(const std::map<std::string, std::string>& new_keys, semantics::Reading& reading) {
  const std::set<StepKey> left = keys_in(reading.diagram);
  for (semantics::Unmodelled& item : reading.unmodelled) {
    const auto found = new_keys.find(item.anchor.key);
    if (found != new_keys.end() && !left.contains({item.anchor.kind, item.anchor.key})) item.anchor.key = found->second;
  }
}

}  // namespace

std::vector<RenamedStep> find_renames(const Both<Version>& versions) {
  std::vector<Both<int>> pairs = counterparts_by_id(versions);
  const bool kept_ids = !pairs.empty();
  if (!kept_ids) pairs = counterparts_by_place(versions);
  const auto differs = [&](const Both<int>& pair) {
    return node_in(versions, kOld, pair).step.key != node_in(versions, kNew, pair).step.key;
  };
  if (std::ranges::none_of(pairs, differs)) return {};
  RenameJudge judge(versions, pairs);
  std::vector<RenamedStep> renames;
  for (const Both<int>& pair : pairs) {
    if (judge.accepts(pair)) renames.push_back({pair, kept_ids});
  }
  return renames;
}

std::vector<RenamedStep> renames_given(const Both<Version>& versions) {
  Both<std::map<StepKey, std::map<std::string, int>>> names;
  for (const Side side : kSides) {
    const std::vector<Node>& nodes = versions[side].reading.diagram.nodes;
    for (int node = 0; node < count_of(nodes); ++node) {
      if (is_visible(nodes[node])) names[side][key_of(nodes[node])].emplace(match_key(nodes[node].step.name), node);
    }
  }
  std::vector<RenamedStep> renames;
  for (const auto& [key, old_names] : names[kOld]) {
    const std::map<std::string, int>& new_names = names[kNew][key];
    for (const auto& [name, node] : old_names) {
      if (!new_names.empty() && !new_names.contains(name))
        renames.push_back({{node, new_names.begin()->second}, false});
    }
  }
  return renames;
}

void follow(const std::vector<RenamedStep>& renames, Both<Version>& versions) {
  std::map<std::string, std::string> new_action_keys;
  for (const RenamedStep& rename : renames) {
    semantics::Step& before = versions[kOld].reading.diagram.nodes[rename.nodes[kOld]].step;
    semantics::Step& now = versions[kNew].reading.diagram.nodes[rename.nodes[kNew]].step;
    if (now.kind == StepKind::Guard) {
      // The new words may be in use at another decision. No name's key has a tab.
      now.key += '\t' + before.key;
    } else {
      new_action_keys.emplace(before.key, now.key);
    }
    before.key = now.key;
  }
  if (!new_action_keys.empty()) move_anchors(new_action_keys, versions[kOld].reading);
}

void describe(const std::vector<RenamedStep>& renames, const Both<Version>& versions, bool followed,
              std::vector<result::Rename>& described) {
  std::set<std::tuple<StepKind, std::string, std::string>> seen;
  for (const RenamedStep& rename : renames) {
    result::Rename entry{.kind = node_in(versions, kOld, rename.nodes).step.kind, .followed = followed};
    for (const Side side : kSides) {
      const Node& node = node_in(versions, side, rename.nodes);
      entry.names[side] = node.step.name;
      entry.elements[side] =
          element_of(node, *versions[side].drawn).value_or(result::Element{.index = kNone, .line = node.line});
    }
    if (seen.emplace(entry.kind, entry.names[kOld], entry.names[kNew]).second) described.push_back(std::move(entry));
  }
}

}  // namespace addiff::diff::explain
