#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace addiff {

/// Numbers distinct rows of small natural numbers. It stores them packed, most numbers in one byte.
class RowTable {
 public:
  /// The row's number. Numbers count up from 0.
  int intern(std::span<const int> row);
  std::vector<int> row(int id) const;
  int size() const { return static_cast<int>(ends_.size()); }

 private:
  std::string_view packed(int id) const;
  int& slot_for(std::string_view bytes);

  std::string bytes_;
  std::vector<std::size_t> ends_;
  /// Open addressing; -1 is free.
  std::vector<int> slots_;
};

}  // namespace addiff
