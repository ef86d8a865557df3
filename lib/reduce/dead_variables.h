#pragma once

#include "semantics/diagram.h"

namespace addiff::reduce {

/// Drops the variables that no guard depends on and that cannot stop a step, with their assignments.
void drop_dead_variables(semantics::Diagram& diagram);

}  // namespace addiff::reduce
