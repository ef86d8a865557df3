#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "model/expression.h"

// Text that does not parse is no error: most guards are words, and most bodies are code in some other language.
// Words that follow each other make one name, so `in stock & paid` needs no quotes.
namespace addiff::model {

std::optional<Expression> parse_expression(std::string_view text);

/// Assignments separated by semicolons, commas or line breaks. `x++` and `x += 2` come back as `x = x + ...`.
std::optional<std::vector<Assignment>> parse_assignments(std::string_view text);

}  // namespace addiff::model
