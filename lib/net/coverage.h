#pragma once

#include <vector>

#include "net/stepper.h"

namespace addiff::net {

/// Which steps of one version some run takes. The numbers are the diagram's nodes.
struct Coverage {
  std::vector<int> unreached;
  /// If not, the search gave up, and some of `unreached` may be reachable after all.
  bool certain = true;
  /// Steps that a run gets to, but cannot take because an assignment would leave a declared range.
  std::vector<int> blocked_by_range;
};

Coverage find_coverage(const semantics::Diagram& diagram, const Net& net, const symbolic::InputSpace& space,
                       const InputSet& inputs, const Budget& budget);

}  // namespace addiff::net
