#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace addiff::source {

/// Turns offsets into line numbers, also after a parser has overwritten the text.
class LineIndex {
 public:
  explicit LineIndex(std::string_view text);

  /// Counts from 1.
  int line_at(std::size_t offset) const;

 private:
  std::vector<std::uint32_t> line_ends_;
};

}  // namespace addiff::source
