#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "base/budget.h"
#include "base/diagnostic.h"
#include "source/limits.h"

struct zip;

namespace addiff::source {

bool is_zip(std::string_view bytes);

/// A zip archive in memory. Only the entries that are asked for are unpacked, and nothing is written to disk.
class Archive {
 public:
  /// Throws Error if the archive is damaged. `most_bytes` limits all that is unpacked from it.
  Archive(std::string file, std::string bytes, std::size_t most_bytes = kMostBytes);
  Archive(const Archive&) = delete;
  Archive& operator=(const Archive&) = delete;
  ~Archive() = default;

  const std::vector<std::string>& entries() const { return entries_; }

  /// Throws Error if the entry is missing, damaged, encrypted or past the limit.
  std::string unpack(const std::string& entry, const Budget& budget);

 private:
  std::string file_;
  std::string bytes_;
  std::size_t most_bytes_;
  std::size_t unpacked_ = 0;
  std::unique_ptr<zip, void (*)(zip*)> zip_;
  std::vector<std::string> entries_;
};

}  // namespace addiff::source
