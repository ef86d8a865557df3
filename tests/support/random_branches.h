#pragma once

#include <cstdint>

#include "base/side.h"
#include "model/activity.h"

namespace addiff::test {

/// One fork of a few short branches that have step names and an input in common, and a copy with some of them redrawn.
/// Random edits of random diagrams seldom come this close to the conditions under which such branches are split.
Both<model::Activity> random_branches(std::uint32_t seed);

}  // namespace addiff::test
