#pragma once

#include <atomic>
#include <cstddef>

namespace addiff::run {

/// How far a run has got. Another thread may watch it.
struct Progress {
  struct Count {
    std::atomic<std::size_t> done = 0;
    std::atomic<std::size_t> total = 0;
  };

  Count files;
  /// Its total is 0 until all files are read.
  Count activities;
};

}  // namespace addiff::run
