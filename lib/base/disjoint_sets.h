#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <vector>

namespace addiff {

/// Union-find over 0..size-1. Each set is known by its smallest member.
class DisjointSets {
 public:
  explicit DisjointSets(std::size_t size) : parents_(size) { std::iota(parents_.begin(), parents_.end(), 0); }

  int find(int member) {
    while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
    return member;
  }

  void unite(int one, int another) {
    one = find(one);
    another = find(another);
    parents_[std::max(one, another)] = std::min(one, another);
  }

 private:
  std::vector<int> parents_;
};

}  // namespace addiff
