#include "xmi/shared_symbols.h"

#include <algorithm>
#include <vector>

namespace addiff::xmi {

using model::NodeKind;

void settle_shared_symbols(model::Activity& activity) {
  struct Flows {
    int in = 0;
    int out = 0;
    bool labelled = false;
  };
  std::vector<Flows> flows(activity.nodes.size());
  for (const model::Edge& edge : activity.edges) {
    ++flows[edge.target].in;
    ++flows[edge.source].out;
    flows[edge.source].labelled |= !edge.guard.empty() || !edge.name.empty();
  }
  for (std::size_t i = 0; i < flows.size(); ++i) {
    NodeKind& kind = activity.nodes[i].kind;
    if (flows[i].in < 2) continue;
    if (kind == NodeKind::Fork) kind = NodeKind::Join;
    if (kind == NodeKind::Decision && flows[i].out < 2 && !flows[i].labelled) kind = NodeKind::Merge;
  }
}

void settle_pins(model::Activity& activity) {
  for (const model::Edge& edge : activity.edges) {
    model::Node& source = activity.nodes[edge.source];
    if (source.kind == NodeKind::InputPin) source.kind = NodeKind::OutputPin;
  }
  for (model::Node& node : activity.nodes) {
    const bool is_pin = node.kind == NodeKind::InputPin || node.kind == NodeKind::OutputPin;
    if (is_pin && node.owner == model::kNone) node.kind = NodeKind::Object;
  }
}

void settle_object_flows(model::Activity& activity) {
  const auto holds_objects = [&](int node) {
    const NodeKind kind = activity.nodes[node].kind;
    return kind == NodeKind::InputPin || kind == NodeKind::OutputPin || kind == NodeKind::Object ||
           kind == NodeKind::DataStore;
  };
  for (model::Edge& edge : activity.edges) edge.object_flow = holds_objects(edge.source) || holds_objects(edge.target);
}

void interrupt_region_left(const model::Activity& activity, model::Edge& edge) {
  const auto holds = [&](const model::InterruptibleRegion& region, int node) {
    for (; node != model::kNone; node = activity.nodes[node].owner) {
      if (std::ranges::find(region.nodes, node) != region.nodes.end()) return true;
    }
    return false;
  };
  for (std::size_t i = 0; i < activity.regions.size(); ++i) {
    const model::InterruptibleRegion& region = activity.regions[i];
    if (!holds(region, edge.source) || holds(region, edge.target)) continue;
    if (edge.interrupts == model::kNone || region.nodes.size() < activity.regions[edge.interrupts].nodes.size()) {
      edge.interrupts = static_cast<int>(i);
    }
  }
  if (edge.interrupts == model::kNone) edge.details.push_back({"kind", "interrupting"});
}

}  // namespace addiff::xmi
