#include <doctest/doctest.h>

#include "model/parser.h"

using namespace addiff::model;

TEST_CASE("an expression prints as text that reads back as the same expression") {
  for (const char* text : {"-(-a)", "a - -(-b)", "(!a) + b", "(!a) * b < 3", "x = 'a \"b\"'", "x = \"it's\"", "!!a"}) {
    CAPTURE(text);
    CHECK(to_string(parse_expression(text).value()) == text);
  }
}
