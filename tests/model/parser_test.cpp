#include "model/parser.h"

#include <doctest/doctest.h>

#include "model/variable.h"

using namespace addiff::model;

namespace {

std::string read(std::string_view text) {
  const auto expression = parse_expression(text);
  return expression ? to_string(*expression) : "words";
}

std::string read_body(std::string_view text) {
  const auto assignments = parse_assignments(text);
  if (!assignments) return "opaque";
  std::string result;
  for (const auto& [variable, value] : *assignments) result += variable + " = " + to_string(value) + ";";
  return result;
}

}  // namespace

TEST_CASE("each operator has its usual spellings") {
  CHECK(read("a == 1 && b <> 2 || not c") == "(a = 1 & b != 2) | !c");
  CHECK(read("a=1 AND b!=2 Or !c") == "(a = 1 & b != 2) | !c");
  CHECK(read("n mod 2 ≥ 1") == "n % 2 >= 1");
  CHECK(read("0 < n <= 9") == "0 < n & n <= 9");
}

TEST_CASE("operators bind as in C, but comparisons bind tighter than & and |") {
  CHECK(read("a - (b - c) * -d < 3 - 2 - 1") == "a - (b - c) * -d < 3 - 2 - 1");
  CHECK(read("a - (b - c)") == "a - (b - c)");
  CHECK(read("a | b & c") == "a | (b & c)");
  CHECK(read("not n = 3") == "!(n = 3)");
  CHECK(read("n--1") == "n + 1");
}

TEST_CASE("names may have blanks, quotes and qualifiers") {
  CHECK(read("in stock & `not paid`") == "`in stock` & `not paid`");
  CHECK(read("size = Size::small") == "size = `Size.small`");
  CHECK(read("größe = 'sehr groß'") == "größe = \"sehr groß\"");
}

TEST_CASE("text that is no expression is words") {
  for (const char* text :
       {"", "a <", "(a", "paid?", "f(x)", "1.5 > x", "3 tries", "else", "99999999999999999999 > n"}) {
    CAPTURE(text);
    CHECK(read(text) == "words");
  }
  CHECK(read(std::string(100000, '(') + "a") == "words");
  CHECK(read(std::string(100000, '!') + "a") == "words");
}

TEST_CASE("bodies are lists of assignments") {
  CHECK(read_body("x = x + 1; ok := true") == "x = x + 1;ok = true;");
  CHECK(read_body("x++\r\ny -= 2 * z, --z;") == "x = x + 1;y = y - 2 * z;z = z - 1;");
  CHECK(read_body("x = y\nz = 1") == "x = y;z = 1;");
  CHECK(read_body("if (a) {\n x = 1;\n}") == "opaque");
  CHECK(read_body("x == 1") == "opaque");
}

TEST_CASE("bounds hold every value of an expression") {
  for (const char* text : {"a + b", "a - b", "a * b", "a / b", "a % b", "-a % 3", "b / 2"}) {
    const Expression expression = *parse_expression(text);
    const Interval bounds = bounds_of(expression, [](const auto& name) {
                              return name == "a" ? Interval{-7, 4} : Interval{-2, 3};
                            }).value();
    for (int a = -7; a <= 4; ++a) {
      for (int b = -2; b <= 3; ++b) {
        const auto operand = [&](const Expression& part) {
          return part.op == Op::Number ? part.value : part.op == Op::Negate ? -a : part.name == "a" ? a : b;
        };
        const auto value = apply(expression.op, operand(expression.operands[0]), operand(expression.operands[1]));
        CHECK(bounds.contains({value, value}));
      }
    }
  }
  CHECK_FALSE(bounds_of(*parse_expression("a * a"), [](const auto&) { return Interval{0, kLargestNumber}; }));
}
