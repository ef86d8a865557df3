#pragma once

#include "diff/comparison.h"

namespace addiff::diff {

/// Names the actions of one version that no run reaches, or that a declared range stops. With `must_be_sure`, also
/// those that a short search did not get to.
Warnings coverage_warnings(Comparison& comparison, Side side, const std::string& file, bool must_be_sure,
                           const Budget& budget);

}  // namespace addiff::diff
