#pragma once

#include <vector>

#include "base/side.h"
#include "model/activity.h"
#include "result/result.h"

namespace addiff::report {

/// The edges, in order of index, that lead one version from step to step. A witness does not record them, so they
/// are inferred: a step's token came from the step before it that ran last. Where two ways tie, neither is given.
/// A token passes a hidden action as it does a control node.
std::vector<int> edges_taken(const model::Activity& activity, const std::vector<result::Step>& steps, Side side,
                             const std::vector<result::Step>& hidden);

}  // namespace addiff::report
