#pragma once

#include "model/activity.h"

namespace addiff::semantics {

/// Gives the call, which is about to run in place, the variables of its callee. Each call gets locals of its own,
/// which its body resets. A parameter stands for the input that flows into its pin, if one does.
void add_call_variables(const model::Activity& callee, int call, model::Activity& caller);

}  // namespace addiff::semantics
