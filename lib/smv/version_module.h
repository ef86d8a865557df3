#pragma once

#include <map>
#include <string>
#include <vector>

#include "smv/counters.h"
#include "smv/shared_state.h"

namespace addiff::smv {

/// One version as a deterministic machine that follows `m.step`, where `m` is the main module.
struct VersionModule {
  /// Its definitions and assignments.
  std::string body;
  /// For each label that it has, and for `end` and `stuck`: the conditions, one of which holds when it is offered.
  std::map<net::Label, std::vector<std::string>> offers;
  /// Conditions under which this step leads past a bound.
  std::vector<std::string> overflows;
  /// Conditions under which silent steps do, so that nothing is known of this state.
  std::vector<std::string> unknown;
};

/// A counter for each sequential stretch, and the locals as bits.
VersionModule compact_module(const net::Net& net, const Counters& counters, Side side, SharedState& shared,
                             const net::Context& context);

/// One variable for the set of states that the version may be in. It is exact for every net, but lists those sets.
VersionModule determinised_module(const net::Problem& problem, Side side, int most_sets, SharedState& shared,
                                  const net::Context& context);

}  // namespace addiff::smv
