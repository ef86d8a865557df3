#pragma once

#include <cstdint>
#include <utility>

#include "base/side.h"
#include "model/activity.h"

namespace addiff::test {

enum class Flavour {
  Plain,        ///< every step has a name of its own
  SharedNames,  ///< few names, so that traces leave a version in several states
  Data,         ///< shared inputs and locals, with arithmetic
  Parallel,     ///< mostly forks, and an input for each decision, which is what the reductions look for
  Tangled,      ///< mostly forks, whose branches share inputs, guards in words and an action
};

/// The seeds take turns at the flavours.
Flavour flavour_of(std::uint32_t seed);

/// A diagram with every control node drawn, and a copy with a few edits, which may well break its structure.
Both<model::Activity> random_pair(std::uint32_t seed, Flavour flavour);

/// One process drawn in two ways: other ids and order, regrouped forks, idle control nodes, reworded conditions.
Both<model::Activity> random_refactoring(std::uint32_t seed, Flavour flavour);

/// Whether each version has few states, and none past the token bound, so that a test on the pair is quick and exact.
bool is_small(const Both<model::Activity>& pair, int most_states = 1500);

/// The seeds of a property test: `usual` of them, or those from ADDIFF_SEEDS=FIRST-LAST.
std::pair<std::uint32_t, std::uint32_t> seed_range(std::uint32_t usual);

}  // namespace addiff::test
