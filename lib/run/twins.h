#pragma once

#include <set>
#include <string>
#include <unordered_map>

#include "diff/compare.h"

namespace addiff::run {

/// Finds the activities that both versions of a file draw alike, down to ids and order, while the new version is still
/// being read. It empties their old versions at once, so that a large file is not held in memory twice.
class Twins {
 public:
  /// Finds none under options that could tell such versions apart, or that need the old one whole.
  Twins(model::Document& old_document, const diff::Options& options);

  void look_at(const model::Activity& new_activity);
  void mark(std::vector<diff::Task>& tasks) const;

 private:
  /// Null where there is no twin to find.
  std::unordered_map<std::string, model::Activity*> old_by_id_;
  std::set<const model::Activity*> emptied_;
};

}  // namespace addiff::run
