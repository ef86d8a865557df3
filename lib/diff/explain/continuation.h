#pragma once

#include <vector>

#include "diff/explain/parting.h"

namespace addiff::diff::explain {

/// A few steps by which the witness's own version can go on. It heads for the nearest end and never turns back.
std::vector<result::Step> continuation_of(const Parting& parting, const Subject& own);

}  // namespace addiff::diff::explain
