#pragma once

#include "reduce/session.h"

namespace addiff::reduce {

enum class Runs {
  Alone,         ///< where nothing else in the diagram can run meanwhile
  BesideOthers,  ///< the rest, which takes a check that no second token enters them
};

/// Replaces each run of fragments that is the same in both versions, and follows a step that both have once, by one
/// summary step.
void collapse_twin_runs(Both<Diagram>& diagrams, Runs which, Session& session);

}  // namespace addiff::reduce
