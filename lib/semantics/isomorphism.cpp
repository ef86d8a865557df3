#include "semantics/isomorphism.h"

#include <algorithm>
#include <map>
#include <set>
#include <unordered_map>

#include "base/containers.h"
#include "base/text.h"

namespace addiff::semantics {
namespace {

std::string signature(const model::TypedVariable& variable) {
  std::vector<std::string> literals;
  for (const std::string& literal : variable.literals) literals.push_back(match_key(literal));
  std::ranges::sort(literals);
  return join({variable.is_input ? "input" : to_string(variable.initial),
               std::to_string(static_cast<int>(variable.sort)), std::to_string(static_cast<int>(variable.extent)),
               std::to_string(variable.range.low), std::to_string(variable.range.high), join(literals, "\n")},
              "\n");
}

bool same_variables(const model::Variables& one, const model::Variables& another) {
  return std::ranges::equal(one, another, [](const auto& left, const auto& right) {
    return left.first == right.first && signature(left.second) == signature(right.second);
  });
}

/// Two diagrams as one graph with coloured vertices and labelled arcs. Scopes are vertices too.
///
/// Colours are split until all vertices of a colour have the same arcs to each colour. If each colour then has one
/// vertex from each diagram, that pairing is an isomorphism.
class Partition {
 public:
  void add(const Diagram& diagram) {
    const int base = second_half_ = count_of(arcs_);
    for (const Node& node : diagram.nodes) add_vertex(signature_of(node));
    for (const Edge& edge : diagram.edges) {
      const std::string guard = edge.guard ? to_string(*edge.guard) : "";
      add_arc(base + edge.source, base + edge.target,
              edge.inputs.full() ? guard : guard + "\n" + std::to_string(edge.inputs.id()));
    }
    std::map<int, int> scopes;
    for (int node = 0; node < count_of(diagram.nodes); ++node) {
      const Node& actor = diagram.nodes[node];
      if (actor.kind != Kind::Interrupt && actor.kind != Kind::AwaitEmpty) continue;
      if (!scopes.contains(actor.scope)) scopes[actor.scope] = add_vertex("scope");
      add_arc(base + node, scopes[actor.scope], "");
    }
    for (int node = 0; node < count_of(diagram.nodes); ++node) {
      for (const int scope : diagram.nodes[node].scopes) {
        if (scopes.contains(scope)) add_arc(scopes[scope], base + node, "");
      }
    }
  }

  bool pairs_off(const Budget& budget) {
    for (int colour = 0; colour < count_of(members_); ++colour) splitters_.push_back(colour);
    if (!std::ranges::all_of(members_, [&](const auto& members) { return balanced(members); }) || !refine(budget))
      return false;
    for (int colour = 0; colour < count_of(members_); ++colour) {
      while (members_[colour].size() > 2) {
        recolour({*members_[colour].begin(), *members_[colour].rbegin()});
        if (!refine(budget)) return false;
      }
    }
    return true;
  }

 private:
  static std::string signature_of(const Node& node) {
    std::string text{static_cast<char>(node.kind), static_cast<char>(node.step.kind), static_cast<char>(node.silent)};
    if (!node.silent) text += node.step.key;
    for (const auto& [variable, value] : node.assignments) text += "\n" + variable + "\n" + to_string(value);
    return text;
  }

  int add_vertex(const std::string& text) {
    const auto [entry, added] = colours_by_text_.emplace(text, members_.size());
    if (added) members_.emplace_back();
    members_[entry->second].insert(count_of(arcs_));
    colours_.push_back(entry->second);
    arcs_.emplace_back();
    return count_of(arcs_) - 1;
  }

  void add_arc(int from, int to, const std::string& text) {
    const int label = labels_.emplace(text, labels_.size()).first->second;
    arcs_[from].emplace_back(to, 2 * label);
    arcs_[to].emplace_back(from, 2 * label + 1);
  }

  template <typename Vertices>
  bool balanced(const Vertices& vertices) const {
    return 2 * std::ranges::count_if(vertices, [&](int vertex) { return vertex < second_half_; }) == count_of(vertices);
  }

  void recolour(const std::vector<int>& vertices) {
    for (const int vertex : vertices) {
      members_[colours_[vertex]].erase(vertex);
      colours_[vertex] = count_of(members_);
    }
    splitters_.push_back(count_of(members_));
    members_.emplace_back(vertices.begin(), vertices.end());
  }

  /// What keeps its colour needs no new turn as a splitter: the arcs to it follow from those to the other parts.
  bool refine(const Budget& budget) {
    while (!splitters_.empty()) {
      budget.check();
      std::map<int, std::vector<int>> labels_by_vertex;
      for (const int member : members_[splitters_.back()]) {
        for (const auto& [neighbour, label] : arcs_[member]) labels_by_vertex[neighbour].push_back(label);
      }
      splitters_.pop_back();
      std::map<std::pair<int, std::vector<int>>, std::vector<int>> parts;
      for (auto& [vertex, labels] : labels_by_vertex) {
        std::ranges::sort(labels);
        parts[{colours_[vertex], std::move(labels)}].push_back(vertex);
      }
      for (const auto& [key, vertices] : parts) {
        if (!balanced(vertices)) return false;
        if (vertices.size() < members_[key.first].size()) recolour(vertices);
      }
    }
    return true;
  }

  std::unordered_map<std::string, int> colours_by_text_;
  std::unordered_map<std::string, int> labels_;
  std::vector<std::vector<std::pair<int, int>>> arcs_;
  std::vector<int> colours_;
  std::vector<std::set<int>> members_;
  std::vector<int> splitters_;
  int second_half_ = 0;
};

}  // namespace

bool same_graph(const Diagram& one, const Diagram& another, const Budget& budget) {
  if (one.nodes.size() != another.nodes.size() || one.edges.size() != another.edges.size()) return false;
  if (!same_variables(one.variables, another.variables)) return false;
  Partition partition;
  partition.add(one);
  partition.add(another);
  return partition.pairs_off(budget);
}

}  // namespace addiff::semantics
