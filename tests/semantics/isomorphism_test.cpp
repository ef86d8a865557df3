#include "semantics/isomorphism.h"

#include <doctest/doctest.h>

#include "semantics/reading.h"
#include "support/sketch.h"

using namespace addiff;

namespace {

bool same(std::string_view one, std::string_view another) {
  return same_graph(semantics::interpret(test::sketch(one), {}, {}).diagram,
                    semantics::interpret(test::sketch(another), {}, {}).diagram, {});
}

}  // namespace

TEST_CASE("the same graph, whatever the order, the spelling and the grouping") {
  CHECK(same("start -> fork -> a#1 -> b#1 -> join; fork -> a#2 -> b#2 -> join; fork -> c -> join; join -> end",
             "b#9 -> join2 -> join; start -> fork -> C -> join -> end; fork -> fork2 -> a#3 -> b#8 -> join2; fork2 -> "
             "A#4 -> b#9"));
}

TEST_CASE("steps, guards, assignments and domains all count") {
  CHECK_FALSE(same("start -> a -> b", "start -> b -> a"));
  CHECK_FALSE(same("start -> fork -> a#1 -> b#1; fork -> a#2 -> c -> b#2",
                   "start -> fork -> a#1 -> b#1 -> b#2; fork -> a#2 -> c"));
  CHECK_FALSE(same("input p: bool; start -> decide -[p]-> a; decide -[else]-> b",
                   "input p: bool; start -> decide -[p]-> b; decide -[else]-> a"));
  CHECK_FALSE(same("local x: 0..3; start -> a; a { x = 1 }", "local x: 0..3; start -> a; a { x = 2 }"));
  CHECK_FALSE(same("local x: 0..3; start -> a", "local x: 0..3 = 1; start -> a"));
  CHECK_FALSE(same("input n: 0..3; start -> a", "input n: 0..4; start -> a"));
  CHECK_FALSE(same("start -> a -> end", "start -> a -> drop"));
}
