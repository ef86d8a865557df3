#include "base/row_table.h"

#include <algorithm>

namespace addiff {
namespace {

constexpr int kFree = -1;
constexpr unsigned kMore = 0x80;  // seven bits a byte, and this one says that another follows

}  // namespace

std::string_view RowTable::packed(int id) const {
  const std::size_t begin = id == 0 ? 0 : ends_[id - 1];
  return std::string_view(bytes_).substr(begin, ends_[id] - begin);
}

int& RowTable::slot_for(std::string_view bytes) {
  for (std::size_t at = std::hash<std::string_view>()(bytes);; ++at) {
    int& slot = slots_[at & (slots_.size() - 1)];
    if (slot == kFree || packed(slot) == bytes) return slot;
  }
}

int RowTable::intern(std::span<const int> row) {
  if (2 * ends_.size() >= slots_.size()) {
    slots_.assign(std::max<std::size_t>(16, 2 * slots_.size()), kFree);
    for (int id = 0; id < size(); ++id) slot_for(packed(id)) = id;
  }
  const std::size_t begin = bytes_.size();
  for (const int number : row) {
    auto rest = static_cast<unsigned>(number);
    for (; rest >= kMore; rest >>= 7U) bytes_ += static_cast<char>(rest | kMore);
    bytes_ += static_cast<char>(rest);
  }
  int& slot = slot_for(std::string_view(bytes_).substr(begin));
  if (slot == kFree) {
    slot = size();
    ends_.push_back(bytes_.size());
  } else {
    bytes_.resize(begin);
  }
  return slot;
}

std::vector<int> RowTable::row(int id) const {
  std::vector<int> numbers;
  numbers.reserve(packed(id).size());
  unsigned number = 0;
  unsigned shift = 0;
  for (const unsigned char byte : packed(id)) {
    number |= (byte & ~kMore) << shift;
    shift += 7;
    if ((byte & kMore) != 0) continue;
    numbers.push_back(static_cast<int>(number));
    number = shift = 0;
  }
  return numbers;
}

}  // namespace addiff
