#include <doctest/doctest.h>

#include <array>

#include "support/compared.h"
#include "support/oracle.h"
#include "support/random_branches.h"
#include "support/random_diagram.h"

using namespace addiff;
using namespace addiff::test;

namespace {

void check_reductions(std::uint32_t usual_seeds, Both<model::Activity> (*draw)(std::uint32_t seed)) {
  const auto [first, last] = seed_range(usual_seeds);
  unsigned checked = 0;
  for (unsigned seed = first; seed <= last; ++seed) {
    CAPTURE(seed);
    const auto pair = draw(seed);
    if (!is_small(pair)) continue;
    const diff::Outcome whole = compared(pair[kOld], pair[kNew], {.reduce = false});
    const diff::Outcome reduced = compared(pair[kOld], pair[kNew], {.reduce_eagerly = true});
    REQUIRE_MESSAGE(reduced.errors.empty(), summary(reduced));
    CHECK(reduced.activity.verdict == whole.activity.verdict);
    CHECK(to_string(reported_differences(reduced, pair[kOld])) == to_string(reported_differences(whole, pair[kOld])));
    ++checked;
  }
  MESSAGE(checked, " pairs checked");
  CHECK(checked > (last - first) / 2);
}

}  // namespace

TEST_CASE("the built-in engine finds the last steps, lengths and conditions that enumerating traces finds") {
  const auto [first, last] = seed_range(300);
  unsigned checked = 0;
  for (unsigned seed = first; seed <= last; ++seed) {
    const auto pair = random_pair(seed, flavour_of(seed));
    const auto expected = enumerate_differences(pair);
    if (!expected) continue;
    CAPTURE(seed);
    const diff::Outcome outcome = compared(pair[kOld], pair[kNew], {.reduce = false, .max_tokens = 6});
    REQUIRE_MESSAGE(outcome.errors.empty(), summary(outcome));
    CHECK(outcome.activity.complete);
    CHECK(to_string(reported_differences(outcome, pair[kOld])) == to_string(*expected));
    ++checked;
  }
  MESSAGE(checked, " pairs checked");
  CHECK(checked > (last - first) / 2);
}

TEST_CASE("reductions keep verdicts, last steps, lengths and conditions") {
  check_reductions(600, [](std::uint32_t seed) {
    return random_pair(seed, std::array{flavour_of(seed), Flavour::Parallel, Flavour::Tangled}[seed % 3]);
  });
}

TEST_CASE("reductions keep them for branches that share names and inputs") { check_reductions(600, random_branches); }

TEST_CASE("drawing a process in another way is no difference") {
  const auto [first, last] = seed_range(200);
  for (unsigned seed = first; seed <= last; ++seed) {
    CAPTURE(seed);
    const auto pair = random_refactoring(seed, flavour_of(seed));
    if (!is_small(pair)) continue;
    CHECK(summary(compared(pair[kOld], pair[kNew], {.reduce = false})) == "equivalent");
    CHECK(summary(compared(pair[kOld], pair[kNew], {.reduce_eagerly = true})) == "equivalent");
  }
}
