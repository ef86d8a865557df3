#pragma once

#include <cstddef>
#include <functional>

namespace addiff::run {

/// Calls work(0) to work(count - 1), in that order, on up to `jobs` threads (0: one a core). After an exception it
/// starts no more, waits for the rest, and throws the one with the lowest index. Ctrl-C gives Interrupted.
void in_parallel(std::size_t count, int jobs, const std::function<void(std::size_t)>& work);

}  // namespace addiff::run
