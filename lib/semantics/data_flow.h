#pragma once

#include <vector>

#include "model/activity.h"

namespace addiff::semantics {

/// An object's way from the action, input parameter or store that gives it to the action, output parameter or store
/// that takes it. Both are indexes of drawn nodes.
struct DataFlow {
  int giver = model::kNone;
  int taker = model::kNone;
};

/// Follows the object flows through pins, buffers and control nodes. An action takes once for each of its pins.
std::vector<DataFlow> data_flows(const model::Activity& activity);

}  // namespace addiff::semantics
