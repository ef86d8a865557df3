#pragma once

#include <string>
#include <unordered_set>
#include <vector>

#include "diff/explain/parting.h"

// The headlines that speak of all the witnesses in a group.
namespace addiff::diff::explain {

using Members = std::vector<const Parting*>;

/// For witnesses that end in steps which only their version has, after the same step. It also names the steps of that
/// sort which follow at once, since no witness gets to them. `renamed` holds the nodes to leave out.
std::string own_steps_headline(const Members& members, const Subjects& subjects,
                               const Both<std::unordered_set<int>>& renamed);

/// For witnesses that share all steps but the last. It claims no more than they show.
std::string neutral_headline(const Members& members, const Subjects& subjects);

}  // namespace addiff::diff::explain
