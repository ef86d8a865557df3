#include "source/line_index.h"

#include <algorithm>

namespace addiff::source {

LineIndex::LineIndex(std::string_view text) {
  const char line_end = text.find('\n') == std::string_view::npos ? '\r' : '\n';
  for (std::size_t at = text.find(line_end); at != std::string_view::npos; at = text.find(line_end, at + 1)) {
    line_ends_.push_back(static_cast<std::uint32_t>(at));
  }
}

int LineIndex::line_at(std::size_t offset) const {
  return static_cast<int>(std::ranges::lower_bound(line_ends_, offset) - line_ends_.begin()) + 1;
}

}  // namespace addiff::source
