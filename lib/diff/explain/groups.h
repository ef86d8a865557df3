#pragma once

#include <vector>

#include "diff/explain/parting.h"
#include "diff/explain/renames.h"

namespace addiff::diff::explain {

struct Grouping {
  /// Each witness is in one. New deadlocks come first, and the rest in the order of their shortest witnesses. Within a
  /// group, the witnesses that its headline rests on come first.
  std::vector<result::Group> groups;
  /// For each witness, whether a rename or a step that only one version has accounts for it.
  std::vector<bool> about_names;
};

/// Puts the witnesses of one change together, under a headline. The partings have their reasons.
Grouping group(const std::vector<Parting>& partings, const Subjects& subjects, const std::vector<RenamedStep>& renames,
               const symbolic::InputSpace& space, const Budget& budget);

}  // namespace addiff::diff::explain
