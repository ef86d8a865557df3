#pragma once

#include "net/problem.h"
#include "semantics/diagram.h"

// docs/reductions.md says what each reduction does, and why it keeps the last steps, the lengths and the conditions.
namespace addiff::reduce {

struct Settings {
  net::NetOptions net;
  /// Also reduce parts too small to be worth it. Tests use this to reach the reductions with small diagrams.
  bool eager = false;
};

/// The answer that the engine would give for the two whole diagrams, found by having it solve smaller problems.
net::Answer solve(const Both<const semantics::Diagram*>& diagrams, const net::Engine& engine, const Settings& settings,
                  const net::Context& context);

}  // namespace addiff::reduce
