#include "run/parallel.h"

#include <algorithm>
#include <atomic>
#include <exception>
#include <system_error>
#include <thread>
#include <vector>

#include "base/interrupt.h"

namespace addiff::run {

void in_parallel(std::size_t count, int jobs, const std::function<void(std::size_t)>& work) {
  // Without this, a signal could end the process just as another thread starts a child.
  const CleanupScope scope;
  std::vector<std::exception_ptr> failures(count);
  std::atomic<std::size_t> next = 0;
  const auto serve = [&] {
    for (std::size_t index = next++; index < count; index = next++) {
      try {
        throw_if_interrupted();
        work(index);
      } catch (...) {
        failures[index] = std::current_exception();
        next = count;
      }
    }
  };

  const std::size_t wanted = std::min<std::size_t>(count, jobs > 0 ? jobs : std::thread::hardware_concurrency());
  std::vector<std::jthread> helpers;
  try {
    while (helpers.size() + 1 < wanted) helpers.emplace_back(serve);
  } catch (const std::system_error&) {
    // The threads that did start share the work.
  }
  serve();
  helpers.clear();

  throw_if_interrupted();
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

}  // namespace addiff::run
