#pragma once

#include <algorithm>
#include <vector>

namespace addiff {

template <typename Container>
int count_of(const Container& items) {
  return static_cast<int>(items.size());
}

template <typename Container, typename T>
bool contains(const Container& items, const T& item) {
  return std::find(items.begin(), items.end(), item) != items.end();
}

template <typename T>
void append(std::vector<T>& items, const std::vector<T>& more) {
  items.insert(items.end(), more.begin(), more.end());
}

template <typename T>
void sort_unique(std::vector<T>& items) {
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

}  // namespace addiff
