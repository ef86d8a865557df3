#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "base/budget.h"
#include "process/subprocess.h"

namespace addiff::store {

/// The git repository around the current folder. It only reads, and runs nothing that the repository's own settings
/// name, so the repository may be read-only or another user's. Every function throws Error if git fails.
class Repository {
 public:
  enum class EntryKind { File, Link, Submodule, Conflict };
  struct Entry {
    /// From the top of the repository.
    std::string path;
    EntryKind kind = EntryKind::File;
    std::string object;
  };

  explicit Repository(const Budget& budget);

  /// The top of the work tree, or the current folder if there is no work tree.
  const std::filesystem::path& root() const { return root_; }

  /// The id of the object of this type ("commit" or "tree") that a revision stands for.
  std::optional<std::string> find(const std::string& revision, const std::string& type) const;
  /// The same, but an unknown revision is an error that says what to do.
  std::string resolve(const std::string& revision, const std::string& type) const;
  /// The commit at which the checked-out history left that of `revision`.
  std::string merge_base(const std::string& revision) const;

  std::vector<Entry> tree_entries(const std::string& tree) const;
  std::vector<Entry> index_entries() const;
  /// From the top: what git tracks in this folder, and what it would if all were added.
  std::vector<std::string> work_tree_paths(const std::filesystem::path& folder) const;

  std::vector<std::uintmax_t> sizes_of(const std::vector<std::string>& blobs) const;
  std::vector<std::string> contents_of(const std::vector<std::string>& blobs) const;

 private:
  process::Outcome attempt(const std::vector<std::string>& arguments, std::string input = "") const;
  std::string output_of(const std::vector<std::string>& arguments, std::string input = "") const;
  std::string ask_about(const std::vector<std::string>& blobs, const std::string& mode) const;
  bool is_shallow() const;

  Budget budget_;
  std::filesystem::path root_;
};

}  // namespace addiff::store
