#pragma once

#include <vector>

#include "reduce/blocks.h"
#include "reduce/situations.h"

namespace addiff::reduce {

/// One choice among summary steps that takes the place of a block in both versions.
struct StandIn {
  struct Way {
    net::Label summary;
    InputSet when;
    /// Where it leaves each version. If neither through nor stuck, the version is still busy.
    Situation situation;
  };

  /// Offered while the block can be entered, and while it is busy. Neither is ever taken.
  net::Label entry = 0;
  net::Label busy = 0;
  std::vector<Way> ways;
};

/// Leaves the diagram in need of tidy().
void put_in_place(const StandIn& stand_in, const std::vector<const Fragment*>& branches, Side side, Diagram& diagram,
                  const net::Alphabet& alphabet);

}  // namespace addiff::reduce
