#pragma once

#include "semantics/reading.h"

namespace addiff::semantics {

/// Puts joins and merges before each step or fork of the reading's diagram that has several incoming edges.
void resolve_incoming(const model::Activity& activity, Incoming mode, Reading& reading, const Budget& budget);

}  // namespace addiff::semantics
