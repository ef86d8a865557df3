#pragma once

#include <vector>

#include "diff/versions.h"
#include "result/result.h"

namespace addiff::diff::explain {

/// A step that has another name in the new version.
struct RenamedStep {
  /// Its node in each diagram.
  Both<int> nodes;
  /// If not, it is known by its place in the graph.
  bool kept_id = true;
};

/// Names that changed places, or that became one, are no renames.
std::vector<RenamedStep> find_renames(const Both<Version>& versions);

/// The steps that `--rename` made one although their names differ.
std::vector<RenamedStep> renames_given(const Both<Version>& versions);

/// Gives the two nodes of each rename one key. Steps that had different keys in a version still do.
void follow(const std::vector<RenamedStep>& renames, Both<Version>& versions);

/// Appends one entry for each pair of names.
void describe(const std::vector<RenamedStep>& renames, const Both<Version>& versions, bool followed,
              std::vector<result::Rename>& described);

}  // namespace addiff::diff::explain
