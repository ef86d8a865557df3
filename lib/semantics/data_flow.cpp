#include "semantics/data_flow.h"

#include "base/containers.h"
#include "semantics/wiring.h"

namespace addiff::semantics {
namespace {

using model::NodeKind;

/// Whether an object that reaches the node has arrived, rather than being passed on.
bool is_end(const model::Activity& activity, int node) {
  const NodeKind kind = activity.nodes[host_of(activity, node)].kind;
  return kind == NodeKind::Action || kind == NodeKind::DataStore || kind == NodeKind::InputParameter ||
         kind == NodeKind::OutputParameter;
}

/// For each node, those that an object flow comes from. What a decision tests does not travel on.
std::vector<std::vector<int>> suppliers_of(const model::Activity& activity) {
  std::vector<std::vector<int>> suppliers(activity.nodes.size());
  for (int index = 0; index < count_of(activity.edges); ++index) {
    const model::Edge& edge = activity.edges[index];
    if (edge.object_flow && activity.nodes[edge.target].decision_input_flow != index)
      suppliers[edge.target].push_back(edge.source);
  }
  return suppliers;
}

}  // namespace

std::vector<DataFlow> data_flows(const model::Activity& activity) {
  const std::vector<std::vector<int>> suppliers = suppliers_of(activity);
  std::vector<int> seen_for(activity.nodes.size(), kNone);
  std::vector<DataFlow> flows;
  for (int taker = 0; taker < count_of(activity.nodes); ++taker) {
    if (!is_end(activity, taker)) continue;
    for (std::vector<int> open = suppliers[taker]; !open.empty();) {
      const int node = open.back();
      open.pop_back();
      if (seen_for[node] == taker) continue;
      seen_for[node] = taker;
      if (is_end(activity, node)) {
        flows.push_back({node, taker});
      } else {
        append(open, suppliers[node]);
      }
    }
  }
  return flows;
}

int source_of_value(const model::Activity& activity, int edge, const std::function<int(int)>& only_edge_into) {
  int source = activity.edges[edge].source;
  for (int hops = 0; hops < count_of(activity.nodes); ++hops) {
    const NodeKind kind = activity.nodes[host_of(activity, source)].kind;
    edge = kind == NodeKind::Action || kind == NodeKind::InputParameter ? kNone : only_edge_into(source);
    if (edge == kNone) break;
    source = activity.edges[edge].source;
  }
  return source;
}

std::string variable_given_by(const model::Activity& activity, int node) {
  const model::Node& giver = activity.nodes[host_of(activity, node)];
  if (giver.kind == NodeKind::InputParameter) return giver.parameter.empty() ? giver.name : giver.parameter;
  return giver.type == "ReadVariableAction" ? giver.target : "";
}

}  // namespace addiff::semantics
