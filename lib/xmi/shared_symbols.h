#pragma once

#include "model/activity.h"

namespace addiff::xmi {

/// For tools with one diamond for decisions and merges, and one bar for forks and joins: tells them apart by
/// their flows.
void settle_shared_symbols(model::Activity& activity);

/// For tools with one kind of pin: it is an output if a flow leaves it.
void settle_pins(model::Activity& activity);

/// For tools with one kind of edge: it is an object flow if it touches a pin or an object.
void settle_object_flows(model::Activity& activity);

/// For tools that mark an edge as interrupting but name no region: takes the smallest region that it leaves. If
/// there is none, the mark is kept as a detail.
void interrupt_region_left(const model::Activity& activity, model::Edge& edge);

}  // namespace addiff::xmi
