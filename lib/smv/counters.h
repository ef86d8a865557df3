#pragma once

#include <optional>
#include <vector>

#include "net/problem.h"

namespace addiff::smv {

/// How the compact module stores a net's tokens.
struct Counters {
  struct Counter {
    /// Places of which at most one is marked: the value is that one's position, from 1, or 0 for none.
    std::vector<int> places;
    /// Instead, the value is the number of tokens on its one place.
    bool counts_tokens = false;
  };
  struct Slot {
    int counter = 0;
    int value = 0;
  };

  std::vector<Counter> counters;
  /// For each place.
  std::vector<Slot> slots;
};

/// Nothing if the compact module cannot be exact for this net, because a trace may leave it in one of several states,
/// or because it has rarer features: silent steps, scopes, or flow final nodes that compete for tokens.
std::optional<Counters> plan_counters(const net::Net& net, const net::Context& context);

}  // namespace addiff::smv
