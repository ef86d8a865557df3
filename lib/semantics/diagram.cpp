#include "semantics/diagram.h"

#include <algorithm>
#include <utility>

#include "base/containers.h"

namespace addiff::semantics {
namespace {

/// Searches from the back, so that emptying a long list from its end takes linear time.
void erase_edge(std::vector<int>& edges, int edge) {
  edges.erase(std::find(edges.rbegin(), edges.rend(), edge).base() - 1);
}

/// Appends the unseen nodes that `root` leads to, each after all that follow it.
void append_in_postorder(const Diagram& diagram, int root, std::vector<bool>& seen, std::vector<int>& order) {
  if (seen[root]) return;
  seen[root] = true;
  for (std::vector<std::pair<int, int>> path{{root, count_of(diagram.nodes[root].out)}}; !path.empty();) {
    auto& [node, edges_left] = path.back();
    if (edges_left == 0) {
      order.push_back(node);
      path.pop_back();
      continue;
    }
    const int next = diagram.edges[diagram.nodes[node].out[--edges_left]].target;
    if (seen[next]) continue;
    seen[next] = true;
    path.emplace_back(next, count_of(diagram.nodes[next].out));
  }
}

}  // namespace

std::string_view to_string(StepKind kind) {
  switch (kind) {
    case StepKind::Action: return "action";
    case StepKind::Guard: return "guard";
    case StepKind::End: return "end";
    case StepKind::Stuck: return "stuck";
    case StepKind::Start: return "start";
  }
  return "";
}

std::string to_string(const Step& step) {
  if (step.kind == StepKind::Action) return step.name;
  return step.kind == StepKind::Guard ? "[" + step.name + "]" : "(" + std::string(to_string(step.kind)) + ")";
}

int Diagram::add(Node node) {
  node.in.clear();
  node.out.clear();
  nodes.push_back(std::move(node));
  return count_of(nodes) - 1;
}

int Diagram::add_beside(int neighbour, Kind kind) {
  const Node& model = nodes[neighbour];
  const bool is_guard = model.kind == Kind::Step && model.step.kind == StepKind::Guard;
  return add(Node{.kind = kind, .scopes = model.scopes, .line = model.line, .origin = is_guard ? kNone : model.origin});
}

int Diagram::connect(int source, int target) {
  const int edge = count_of(edges);
  edges.push_back({.source = source, .target = target});
  nodes[source].out.push_back(edge);
  nodes[target].in.push_back(edge);
  return edge;
}

void Diagram::set_source(int edge, int source) {
  erase_edge(nodes[edges[edge].source].out, edge);
  edges[edge].source = source;
  if (source != kNone) nodes[source].out.push_back(edge);
}

void Diagram::set_target(int edge, int target) {
  erase_edge(nodes[edges[edge].target].in, edge);
  edges[edge].target = target;
  if (target != kNone) nodes[target].in.push_back(edge);
}

void Diagram::remove(int edge) {
  set_source(edge, kNone);
  set_target(edge, kNone);
}

int Diagram::insert(int edge, int node) {
  const int target = edges[edge].target;
  set_target(edge, node);
  return connect(node, target);
}

void Diagram::compact() {
  std::vector<int> numbers(nodes.size(), kNone);
  int kept = 0;
  for (int i = 0; i < count_of(nodes); ++i) {
    if (i != kStart && nodes[i].in.empty() && nodes[i].out.empty()) continue;
    nodes[i].in.clear();
    nodes[i].out.clear();
    if (kept != i) nodes[kept] = std::move(nodes[i]);
    numbers[i] = kept++;
  }
  nodes.resize(kept);
  std::erase_if(edges, [](const Edge& edge) { return edge.source == kNone; });
  for (int i = 0; i < count_of(edges); ++i) {
    edges[i].source = numbers[edges[i].source];
    edges[i].target = numbers[edges[i].target];
    nodes[edges[i].source].out.push_back(i);
    nodes[edges[i].target].in.push_back(i);
  }
}

std::vector<int> nodes_in_flow_order(const Diagram& diagram) {
  std::vector<bool> seen(diagram.nodes.size());
  std::vector<int> order;
  append_in_postorder(diagram, Diagram::kStart, seen, order);
  std::ranges::reverse(order);
  return order;
}

// Kosaraju's algorithm: backwards from each node in flow order lies exactly its strongly connected component.
std::vector<bool> nodes_on_cycles(const Diagram& diagram, Through through) {
  std::vector<bool> seen(diagram.nodes.size());
  std::vector<int> components(diagram.nodes.size(), kNone);
  for (int node = 0; node < count_of(diagram.nodes); ++node) {
    if (through == Through::AnyNode || diagram.nodes[node].kind != Kind::Step) continue;
    seen[node] = true;
    components[node] = node;
  }
  std::vector<int> postorder;
  for (int node = 0; node < count_of(diagram.nodes); ++node) append_in_postorder(diagram, node, seen, postorder);
  std::vector<bool> cyclic(diagram.nodes.size());
  for (auto root = postorder.rbegin(); root != postorder.rend(); ++root) {
    if (components[*root] != kNone) continue;
    components[*root] = *root;
    for (std::vector<int> pending{*root}; !pending.empty();) {
      const int node = pending.back();
      pending.pop_back();
      for (const int edge : diagram.nodes[node].in) {
        const int before = diagram.edges[edge].source;
        if (components[before] == kNone) {
          components[before] = *root;
          pending.push_back(before);
        }
        if (components[before] == *root) cyclic[node] = true;
      }
    }
  }
  return cyclic;
}

model::Related related_variables(const Diagram& diagram) {
  model::Related related;
  if (diagram.variables.empty()) return related;
  for (const int node : nodes_in_flow_order(diagram)) {
    for (const model::Assignment& assignment : diagram.nodes[node].assignments) {
      append_related(assignment, diagram.variables, related);
    }
    for (const int edge : diagram.nodes[node].out) {
      if (diagram.edges[edge].guard) append_related(*diagram.edges[edge].guard, related);
    }
  }
  return related;
}

}  // namespace addiff::semantics
