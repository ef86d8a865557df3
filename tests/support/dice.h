#pragma once

#include <cstdint>
#include <random>
#include <vector>

#include "base/containers.h"

namespace addiff::test {

/// The standard's distributions differ between libraries, and a seed must mean the same everywhere.
class Dice {
 public:
  explicit Dice(std::uint32_t seed) : random_(seed) {}
  int below(int count) { return static_cast<int>(random_() % static_cast<unsigned>(count)); }
  bool one_in(int count) { return below(count) == 0; }
  template <typename T>
  T pick(const std::vector<T>& items) {
    return items[below(count_of(items))];
  }

 private:
  std::mt19937 random_;
};

}  // namespace addiff::test
