#include <doctest/doctest.h>

#include "explain/explained.h"

namespace addiff::test {
namespace {

constexpr auto kInOrder = "start -> a -> b -> c -> end";
constexpr auto kParallel = "start -> a -> fork -> b -> join -> end; fork -> c -> join";

TEST_CASE("a new order is one change") {
  CHECK(headlines(kInOrder, "start -> a -> c -> b -> end") == R"("c" now comes before "b")");
  CHECK(headlines(kInOrder, kParallel) == R"("b" and "c" now run in parallel)");
  CHECK(headlines(kParallel, kInOrder) == R"("b" and "c" no longer run in parallel: "b" comes first)");
}

TEST_CASE("a choice that becomes a fork is one change") {
  const std::string choice = "start -> a -> decide -> b -> merge -> d; decide -> c -> merge";
  const std::string both = "start -> a -> fork -> b -> join -> d; fork -> c -> join";
  CHECK(headlines(choice, both) == R"("b" and "c" were alternatives, and now run in parallel)");
  CHECK(headlines(both, choice) == R"("b" and "c" ran in parallel, and are now alternatives)");
  CHECK(headlines("start -> b -> c", "start -> b; c -> e -> c").find("parallel") == std::string::npos);
}

TEST_CASE("a choice is not called parallel, even in a loop") {
  CHECK(headlines("start -> a -> b -> end", "start -> merge -> decide -> a -> merge; decide -> b -> merge")
            .find("parallel") == std::string::npos);
}

TEST_CASE("an order that changed for some inputs only says so") {
  constexpr auto kOtherwise = "input c: bool; decide -[!c]-> a#2 -> b#2 -> end;";
  CHECK(headlines(std::string(kOtherwise) + "start -> decide -[c]-> a -> b -> end",
                  std::string(kOtherwise) + "start -> decide -[c]-> b -> a -> end") ==
        R"(for c = true, "b" now comes before "a")");
}

TEST_CASE("added and removed steps are named with their place") {
  CHECK(headlines(kInOrder, "start -> a -> x -> y -> b -> c -> end") == R"("x" and "y" were added after "a")");
  CHECK(headlines(kInOrder, "start -> b -> c -> end") == R"("a" was removed at the start)");
  CHECK(headlines(kInOrder, "start -> a -> x -> c -> end") == R"("b" was removed and "x" was added after "a")");
}

TEST_CASE("guards that changed places are one change") {
  CHECK(headlines("start -> decide -[yes]-> a -> end; decide -[no]-> b -> end",
                  "start -> decide -[no]-> a -> end; decide -[yes]-> b -> end") ==
        "the guards [yes] and [no] changed places");
  CHECK(headlines("input c: bool; start -> decide -[c]-> a -> end; decide -[!c]-> b -> end",
                  "input c: bool; start -> decide -[!c]-> a -> end; decide -[c]-> b -> end") ==
        "the guards [c] and [!c] changed places");
}

TEST_CASE("a changed guard accounts for its else too") {
  CHECK(headlines("input n: 0..9; start -> decide -[n > 3]-> a -> end; decide -[else]-> b -> end",
                  "input n: 0..9; start -> decide -[n > 4]-> a -> end; decide -[else]-> b -> end") ==
        R"(the guard before "a" changed from [n > 3] to [n > 4])");
}

TEST_CASE("a guard that stayed is not said to have changed") {
  const std::string flow = "start -> a -> decide -[n > 1]-> b -> end; decide -[else]-> c -> end;";
  CHECK(headlines("local n: 0..3 = 0;" + flow + "a { n = 1 }", "local n: 0..3 = 0;" + flow + "a { n = 2 }") ==
        R"(what "a" assigns to n changed)");
  CHECK(headlines("local n: 0..3 = 0;" + flow + "a { n++ }", "local n: 0..3 = 1;" + flow + "a { n++ }") ==
        "n now starts at 1, not 0");
  CHECK(headlines("input n: 0..3;" + flow, flow)
            .starts_with("the guard [n > 1] is now read as words, not as a condition"));
}

TEST_CASE("a guard that both versions have on a second way to the step is not called a change") {
  const std::string both = "input n: 0..2; start -> decide -[n = 1]-> a -> end; decide -[n = 2]-> b -> end;";
  CHECK(headlines(both + "decide -[n = 0]-> a", both + "decide -[n = 0]-> b").find("changed from") ==
        std::string::npos);
}

TEST_CASE("a new deadlock comes first, however long its witness") {
  const std::string gap = "input n: 0..2; c -> decide -[n < 1]-> end; decide -[n > 1]-> end;";
  const std::string whole = "input n: 0..2; c -> decide -[n < 1]-> end; decide -[n >= 1]-> end;";
  CHECK(headlines(whole + "start -> fork -> a -> join -> c; fork -> b -> join", gap + "start -> a -> b -> c") ==
        R"(can now get stuck after "c"; "a" and "b" no longer run in parallel: "a" comes first)");
  CHECK(headlines(gap + "start -> c", whole + "start -> c") == R"(a way to get stuck after "c" is gone)");
}

TEST_CASE("a deadlock that the old version had too is not called new") {
  const std::string gap = "input n: 0..1; decide -[n = 1]-> end; decide -[n > 1]-> end;";
  CHECK(headlines(gap + "start -> a -> b -> decide", gap + "start -> a -> decide") == R"("b" was removed after "a")");
  CHECK(headlines(gap + "start -> a -> a#2 -> decide", gap + "start -> a -> decide")
            .starts_with(R"(can now get stuck sooner, after "a")"));
}

TEST_CASE("a new input value and a plain parting have headlines") {
  CHECK(headlines("input n: 0..1; start -> a -> end", "input n: 0..2; start -> a -> end") ==
        "the input n can now be 2");
  CHECK(headlines("start -> a -> end", "start -> a -> a#2 -> end") ==
        R"(the versions part after "a", where old can end and new can go on with "a")");
}

}  // namespace
}  // namespace addiff::test
