#pragma once

#include <functional>
#include <string>
#include <vector>

#include "model/activity.h"

namespace addiff::semantics {

/// An object's way from the action, input parameter or store that gives it to the action, output parameter or store
/// that takes it. Both are indexes of drawn nodes, and for an action that of its pin, if it has one.
struct DataFlow {
  int giver = model::kNone;
  int taker = model::kNone;
};

/// Follows the object flows through pins, buffers and control nodes. An action takes once for each of its pins.
std::vector<DataFlow> data_flows(const model::Activity& activity);

/// Where the value on an edge comes from: the first node on the way back that is an action, a pin of one, or has no
/// single edge into it. `only_edge_into` gives that edge, or kNone.
int source_of_value(const model::Activity& activity, int edge, const std::function<int(int)>& only_edge_into);

/// The variable whose value the node gives, or nothing.
std::string variable_given_by(const model::Activity& activity, int node);

}  // namespace addiff::semantics
