#include "semantics/unmodelled.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "base/containers.h"
#include "base/text.h"
#include "semantics/names.h"
#include "semantics/rewiring.h"

namespace addiff::semantics {
namespace {

using model::NodeKind;

constexpr const char* kQuestion = "question";
constexpr std::size_t kLongestQuote = 60;

/// For each node the nearest action before it, or itself; of several, the first by name. kNone at the start.
std::vector<int> nearest_actions(const model::Activity& activity, const std::vector<Step>& steps) {
  std::vector<int> nearest(activity.nodes.size(), kNone);
  std::vector<std::vector<int>> successors(activity.nodes.size());
  for (const model::Edge& edge : activity.edges) successors[edge.source].push_back(edge.target);
  std::vector<int> queue;
  for (int node = 0; node < count_of(activity.nodes); ++node) {
    const int host = host_of(activity, node);
    if (activity.nodes[host].kind != NodeKind::Action) continue;
    nearest[node] = host;
    queue.push_back(node);
  }
  std::ranges::stable_sort(queue, {}, [&](int node) -> const std::string& { return steps[nearest[node]].key; });
  for (std::size_t i = 0; i < queue.size(); ++i) {
    for (const int next : successors[queue[i]]) {
      if (nearest[next] != kNone) continue;
      nearest[next] = nearest[queue[i]];
      queue.push_back(next);
    }
  }
  return nearest;
}

std::string excerpt(const std::vector<std::string>& values) {
  if (values.empty()) return "none";
  std::string text = collapse_blanks(join(values, "; "));
  if (text.size() > kLongestQuote) {
    std::size_t end = kLongestQuote;
    while (end > 0 && (static_cast<unsigned char>(text[end]) & 0xc0U) == 0x80U) --end;
    text = text.substr(0, end) + "…";
  }
  return '"' + text + '"';
}

struct Versions {
  Both<std::vector<std::string>> values;
  Both<int> lines{};
  std::string anchor;
};

bool differ(const std::string& what, Both<std::vector<std::string>> values) {
  if (what == kQuestion && (values[kOld].empty() || values[kNew].empty())) return false;
  for (auto& list : values) {
    for (std::string& value : list) value = what == kQuestion ? match_key(value) : collapse_blanks(value);
    std::ranges::sort(list);
  }
  return values[kOld] != values[kNew];
}

Warning warning_for(const std::string& what, const std::vector<const Versions*>& places,
                    const Both<std::string>& files) {
  const Versions& first = *places.front();
  const Side side = first.values[kNew].empty() ? kOld : kNew;
  const Location where{files[side], first.lines[side]};
  const std::string change = fmt::format("{} became {}", excerpt(first.values[kOld]), excerpt(first.values[kNew]));
  std::vector<std::string> others;
  for (const Versions* place : places) {
    if (place != &first) others.push_back(place->anchor);
  }
  const std::string also = others.empty() ? "" : "; also at " + quoted_list(others);
  if (what == kQuestion) {
    return {"decision-renamed",
            fmt::format(R"(the decision after "{}" was renamed, so its guards may now mean something else: {}{})",
                        first.anchor, change, also),
            where};
  }
  return {"unmodelled-change",
          fmt::format(R"(the {} at "{}" changed, which addiff does not model: {}{})", what, first.anchor, change, also),
          where};
}

}  // namespace

std::vector<Unmodelled> collect_unmodelled(const model::Activity& activity, const ReadingOptions& options,
                                           const Wiring& wiring, const Data& data) {
  std::vector<std::pair<int, Unmodelled>> found;
  const auto add = [&](int node, const model::Detail& detail, int line) {
    found.push_back({node, {detail, {StepKind::Start, "the start", ""}, line}});
  };
  for (const model::Detail& detail : activity.details) add(kNone, detail, activity.where.line);
  for (const model::Edge& edge : activity.edges) {
    for (const model::Detail& detail : edge.details) add(edge.source, detail, edge.line);
  }
  for (int index = 0; index < count_of(activity.nodes); ++index) {
    const model::Node& node = activity.nodes[index];
    if (wiring.nodes[index].left_out) continue;
    for (const model::Detail& detail : node.details) add(index, detail, node.line);
    if (data.bodies[index].opaque && match_key(node.body) != match_key(step_of(node, false).name)) {
      add(index, {"body", node.body}, node.line);
    }
    if (node.type == "SendSignalAction" || node.type == "AcceptEventAction")
      add(index, {"kind of action", node.type}, node.line);
    const bool asks = (node.kind == NodeKind::Decision || node.kind == NodeKind::Merge) &&
                      std::ranges::any_of(wiring.nodes[index].out, [&](int edge) {
                        return !wiring.edges[edge].guard.empty() && !data.formal_guards[edge];
                      });
    if (asks && !chosen_name(node.name).empty()) add(index, {kQuestion, chosen_name(node.name)}, node.line);
    if (asks && !wiring.nodes[index].tested.empty())
      add(index, {"tested value", wiring.nodes[index].tested}, node.line);
  }
  if (found.empty()) return {};

  std::vector<Step> steps;
  steps.reserve(activity.nodes.size());
  for (const model::Node& node : activity.nodes) steps.push_back(step_of(node, options.partitions));
  const std::vector<int> nearest = nearest_actions(activity, steps);
  std::vector<Unmodelled> result;
  for (auto& [node, item] : found) {
    if (node != kNone && nearest[node] != kNone) item.anchor = steps[nearest[node]];
    result.push_back(std::move(item));
  }
  return result;
}

Warnings unmodelled_differences(const Both<const Reading*>& readings, const Both<std::string>& files) {
  std::map<std::pair<std::string, std::string>, Versions> by_place;
  for (const Side side : kSides) {
    if (readings[side]->unmodelled.empty()) continue;
    std::set<std::string> also_in_other{""};
    for (const Node& node : readings[other(side)]->diagram.nodes) also_in_other.insert(node.step.key);
    for (const Unmodelled& item : readings[side]->unmodelled) {
      if (!also_in_other.contains(item.anchor.key)) continue;
      Versions& versions = by_place[{item.detail.what, item.anchor.key}];
      versions.values[side].push_back(item.detail.value);
      versions.lines[side] = item.line;
      versions.anchor = collapse_blanks(item.anchor.name);
    }
  }
  std::map<std::string, std::vector<const Versions*>> by_kind;
  for (const auto& [place, versions] : by_place) {
    if (differ(place.first, versions.values)) by_kind[place.first].push_back(&versions);
  }
  Warnings warnings = rewiring_warnings(readings, files);
  for (const auto& [what, places] : by_kind) warnings.push_back(warning_for(what, places, files));
  return warnings;
}

}  // namespace addiff::semantics
