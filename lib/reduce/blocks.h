#pragma once

#include <vector>

#include "reduce/fragments.h"
#include "reduce/session.h"

namespace addiff::reduce {

/// Branches of one fork in each version that share no step and no variable with anything else.
struct Group {
  Both<std::vector<Fragment>> branches;
};

/// Groups that start at the same fork, and end at the same join or at none, in each version.
struct Block {
  std::vector<Group> groups;
  bool on_cycle = false;
  /// Nothing else runs beside it, and what follows it is one step that can always be taken.
  bool closed = false;
};

/// The outermost blocks that have enough interleavings to be worth splitting.
std::vector<Block> find_blocks(const Both<Diagram>& diagrams, const Session& session);

}  // namespace addiff::reduce
