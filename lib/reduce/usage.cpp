#include "reduce/usage.h"

#include <algorithm>
#include <numeric>

namespace addiff::reduce {

void Usage::add(const Diagram& diagram, Side side, std::span<const int> nodes, const Session& session) {
  for (const int node : nodes) {
    if (diagram.nodes[node].kind == semantics::Kind::Step && !diagram.nodes[node].silent)
      ++steps[session.label_of(diagram.nodes[node])];
    for (const std::string& key : variables_at(diagram, node)) {
      const bool is_input = diagram.variables.at(key).is_input;
      has_locals = has_locals || !is_input;
      ++variables[std::string(is_input ? "" : to_string(side)) + "\n" + key];
    }
  }
}

void Usage::add(const Usage& more) {
  for (const auto& [label, count] : more.steps) steps[label] += count;
  for (const auto& [key, count] : more.variables) variables[key] += count;
  has_locals = has_locals || more.has_locals;
}

bool Usage::owns_steps(const Usage& whole) const {
  return std::ranges::all_of(steps, [&](const auto& use) { return whole.steps.at(use.first) == use.second; });
}

bool Usage::owns_variables(const Usage& whole) const {
  return std::ranges::all_of(variables, [&](const auto& use) { return whole.variables.at(use.first) == use.second; });
}

Usage usage_of(const Both<Diagram>& diagrams, const Session& session) {
  Usage usage;
  for (const Side side : kSides) {
    std::vector<int> nodes(diagrams[side].nodes.size());
    std::iota(nodes.begin(), nodes.end(), 0);
    usage.add(diagrams[side], side, nodes, session);
  }
  return usage;
}

}  // namespace addiff::reduce
