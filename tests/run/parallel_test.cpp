#include "run/parallel.h"

#include <doctest/doctest.h>

#include <latch>
#include <stdexcept>
#include <string>
#include <vector>

namespace addiff::run {
namespace {

TEST_CASE("each piece of work is done once") {
  for (const int jobs : {0, 1, 7}) {
    std::vector<int> calls(100);
    in_parallel(calls.size(), jobs, [&](std::size_t index) { ++calls[index]; });
    CHECK(calls == std::vector<int>(100, 1));
  }
}

TEST_CASE("of failures on several threads, the first in order is thrown") {
  std::latch all_started(3);
  const auto fail = [&](std::size_t index) {
    all_started.arrive_and_wait();
    throw std::runtime_error(std::to_string(index));
  };
  CHECK_THROWS_WITH(in_parallel(3, 3, fail), "0");
}

}  // namespace
}  // namespace addiff::run
