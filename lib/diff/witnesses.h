#pragma once

#include <vector>

#include "diff/comparison.h"
#include "diff/versions.h"
#include "result/result.h"

namespace addiff::diff {

/// Replays each finding on both whole versions, and makes a witness of it. Throws Error for one that is none.
std::vector<result::Witness> confirm(const std::vector<Finding>& findings, Comparison& comparison,
                                     const Both<const Version*>& versions, const Budget& budget);

}  // namespace addiff::diff
