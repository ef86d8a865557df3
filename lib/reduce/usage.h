#pragma once

#include <map>
#include <span>
#include <string>
#include <unordered_map>

#include "reduce/fragments.h"
#include "reduce/session.h"

namespace addiff::reduce {

/// How often some part of the two diagrams uses each step and each variable.
struct Usage {
  std::unordered_map<net::Label, int> steps;
  /// Inputs are shared by the versions. A local's key starts with its side.
  std::map<std::string, int> variables;
  bool has_locals = false;

  void add(const Diagram& diagram, Side side, std::span<const int> nodes, const Session& session);
  void add(const Usage& more);

  /// Whether the rest of the diagrams uses none of its steps, or none of its variables.
  bool owns_steps(const Usage& whole) const;
  bool owns_variables(const Usage& whole) const;
};

Usage usage_of(const Both<Diagram>& diagrams, const Session& session);

}  // namespace addiff::reduce
