#pragma once

#include <vector>

#include "semantics/data.h"
#include "semantics/wiring.h"

namespace addiff::semantics {

/// How a structured node stands in the diagram: `entry` forks to its contents and to `exit`, which awaits their end.
struct Structure {
  int scope = kNone;
  int exit = kNone;
  /// Something leads into or out of its contents by another way.
  bool has_side_doors = false;
};

/// Turns the drawn nodes and edges into the reading's diagram. Steps and forks may still have several incoming edges.
/// Returns the structured nodes, each before those that hold it.
std::vector<Structure> build_flow(const model::Activity& activity, const ReadingOptions& options, const Wiring& wiring,
                                  const Data& data, Diagram& diagram);

}  // namespace addiff::semantics
