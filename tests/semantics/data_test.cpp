#include <doctest/doctest.h>

#include "support/compared.h"

using namespace addiff;
using namespace addiff::test;

namespace {

std::string branch(const std::string& data, const std::string& guard) {
  return data + "; start -> decide -[" + guard + "]-> a; decide -[else]-> b";
}

std::string change(const std::string& data, const std::string& before, const std::string& after,
                   const diff::Options& options = {}) {
  return summary(compared(branch(data, before), branch(data, after), options));
}

}  // namespace

TEST_CASE("formal guards are compared by value, and others as words") {
  CHECK(change("input n: 0..9", "n < 5", "!(N >= 5)") == "equivalent");
  CHECK(change("input size: small|Large", "size = large", "size != Size::small") == "equivalent");
  CHECK(change("input in stock: bool", "in stock", "In Stock = true") == "equivalent");
  CHECK(change("", "n < 5", "n <= 4") == "changed; old: [n < 5]; new: [n <= 4]");
  CHECK(change("", "n < 5", "n <= 4", {.reading = {.declarations = {semantics::parse_declaration("n: 0..9")}}}) ==
        "equivalent");
  CHECK(change("input size: small|large", "not small", "not small") == "equivalent");
}

TEST_CASE("an integer without a range is exact if it only meets constants") {
  CHECK(change("input n: int", "n > 500", "n >= 500") == "changed; old: b when n = 500; new: a when n = 500");
  CHECK(change("input n", "n > 5", "n > 5 & n != 1000000") ==
        "changed; old: a when n = 1000000; new: b when n = 1000000");
  CHECK(change("input n: int", "n = 5", "n >= 5") == "changed; old: b when n >= 6; new: a when n >= 6");
  CHECK(change("input n: int", "n > 5", "n = 6", {.inputs = {{"n", "700"}}}) ==
        "changed; old: a when n = 700; new: b when n = 700");
  CHECK(warning_codes(compared(branch("input n: int", "n > 5"), branch("input n: int", "n >= 6"))).empty());
}

TEST_CASE("any other integer gets a range and a warning, and leaving it is unknown") {
  CHECK(warning_codes(compared(branch("input n: int", "n * 2 > 5"), branch("input n: int", "n + n > 5"))) ==
        "default-range");
  const std::string loop = "local i: int; start -> merge -> a -> decide -[i >= 0]-> merge; decide -[else]-> b;";
  CHECK(summary(compared(loop + "a { i++ }", loop + "a { i += 2 }")) == "unknown");
  CHECK(summary(compared(loop + "a { i++ }", loop + "a { i++ }")) == "equivalent");
}

TEST_CASE("an enumeration is inferred from its literals, with room for others") {
  CHECK(change("input kind", "kind = gold", "kind = gold | kind = silver") ==
        "changed; old: b when kind = silver; new: a when kind = silver");
  CHECK(change("input kind", "kind = gold", "kind != silver").starts_with("changed; old: b when kind = other"));
}

TEST_CASE("values that only one version takes are a witness of one step") {
  CHECK(summary(compared(branch("input n: 0..9", "n < 5"), branch("input n: 0..20", "n < 5"))) ==
        "widened; new: (start) when n >= 10");
  CHECK(summary(compared(branch("input n: int", "n < 5"), branch("input n: 0..9", "n < 5"))) ==
        "narrowed; old: (start) when n <= -1 | n >= 10");
  CHECK(summary(compared(branch("input n: bool", "n"), branch("input n: 0..1", "n = 1"))) ==
        "changed; old: (start) when n = false | n = true; new: (start) when n >= 0 & n <= 1");
}

TEST_CASE("a local whose writes are not all understood is words") {
  const std::string flow =
      "local ok: bool; local copy: bool; start -> check -> decide -[copy]-> a; decide -[else]-> b;";
  const std::string words = "start -> check -> decide -[copy]-> a; decide -[else]-> b";
  CHECK(summary(compared(flow + "check { copy = lookup() }", words)) == "equivalent");
  CHECK(summary(compared(flow + "check { ok = outside; copy = ok }", words)) == "equivalent");
  CHECK(summary(compared(flow + "check { ok = true; copy = ok }", "start -> check -> a")) == "equivalent");
}

TEST_CASE("a type error names the file, the line and the cause") {
  CHECK(change("input n: 0..9", "n < 5", "n = true") ==
        R"(error: new.xmi:2: type error in "n = true": true is a boolean, but = needs a number here)");
  CHECK(change("input p: bool", "p", "p < 3") ==
        R"(error: new.xmi:2: type error in "p < 3": p is a boolean, but < needs a number here)");
  CHECK(change("input n: 0..9", "n < 5", "n / 0 = 1").ends_with("it divides by zero"));
  CHECK(summary(compared("start -> a", "local x: 0..3; start -> a; a { x = true }"))
            .ends_with("x is a number, but is given a boolean"));
  CHECK(summary(compared("start -> a", "local x: 0..3 = 7; start -> a")) ==
        R"(error: new.xmi:1: "x" starts at 7, outside its range 0..3)");
}

TEST_CASE("a bad declaration says how to write one") {
  for (const char* text : {"amount", ": bool", "n: 9..0", "n: string", "size: a||b"}) {
    CHECK_THROWS_WITH(semantics::parse_declaration(text), doctest::Contains("write 'amount: 0..1000'"));
  }
}

TEST_CASE("an input of unknown type that meets a fraction is no integer") {
  const auto testing = [](const std::string& guard) {
    model::Activity activity = sketch("start -> decide -[x < 2.5]-> a; decide -[" + guard + "]-> b");
    activity.variables.push_back({.name = "x", .is_input = true});
    return activity;
  };
  CHECK(summary(compared(testing("x > 5"), testing("x >= 6"))) == "changed; old: [x > 5]; new: [x >= 6]");
}

TEST_CASE("a local that a called behaviour may write is not followed") {
  const auto calling = [](const std::string& action) {
    model::Activity activity = sketch("local ok: bool; start -> check -> decide -[ok]-> " + action);
    activity.callee_writes = {{node_of(activity, "check"), "ok"}};
    return activity;
  };
  CHECK(summary(compared(calling("ship"), calling("burn"))) == "changed; old: check [ok] ship; new: check [ok] burn");
}
