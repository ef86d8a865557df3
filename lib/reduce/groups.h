#pragma once

#include <set>
#include <vector>

#include "reduce/usage.h"

namespace addiff::reduce {

/// What lies between one edge out of a fork and the join.
struct Branch {
  Side side;
  Fragment fragment;
  Usage usage;
};

/// Branches of one fork in each version that are compared together.
struct Group {
  Both<std::vector<Fragment>> branches;
  Usage usage;
};

/// The smallest groups that have no variable and no step name in common.
std::vector<Group> independent_groups(const std::vector<Branch>& branches);

/// The same, but a name that several branches of one version have does not tie them together. The branches that have
/// only such names form one group.
std::vector<Group> groups_by_own_names(const std::vector<Branch>& branches);

/// The step names that more than one group has.
std::set<net::Label> names_in_several(const std::vector<Group>& groups);

Both<Diagram> extract(const Both<Diagram>& diagrams, const Group& group);

}  // namespace addiff::reduce
