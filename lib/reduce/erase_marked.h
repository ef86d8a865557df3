#pragma once

#include <utility>
#include <vector>

namespace addiff::reduce {

template <typename T>
void erase_marked(std::vector<T>& items, const std::vector<bool>& marks) {
  std::size_t index = 0;
  for (T& item : std::exchange(items, {})) {
    if (!marks[index++]) items.push_back(std::move(item));
  }
}

}  // namespace addiff::reduce
