#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>

#include "model/parser.h"

namespace {

using namespace addiff::model;

/// Printing adds brackets, which can take a larger expression past the parser's limit on nesting.
constexpr int kMostParts = 100;

bool is_small(const Expression& expression) {
  int parts = 0;
  for_each_part(expression, [&](const Expression&) { ++parts; });
  return parts <= kMostParts;
}

/// A literal prints without quotes where it can, and only the declarations tell it from a variable again.
bool same(const Expression& one, const Expression& another) {
  const auto op_of = [](const Expression& part) { return part.op == Op::Literal ? Op::Name : part.op; };
  if (op_of(one) != op_of(another) || one.value != another.value || one.name != another.name) return false;
  return std::equal(one.operands.begin(), one.operands.end(), another.operands.begin(), another.operands.end(), same);
}

bool reads_back(const Expression& expression) {
  const auto again = parse_expression(to_string(expression));
  return again ? same(*again, expression) : !is_small(expression);
}

bool reads_back(const Assignment& assignment) {
  const auto again =
      parse_assignments(to_string(Expression::variable(assignment.variable)) + " = " + to_string(assignment.value));
  if (!again) return !is_small(assignment.value);
  return again->size() == 1 && again->front().variable == assignment.variable &&
         same(again->front().value, assignment.value);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  if (const auto guard = parse_expression(text); guard && !reads_back(*guard)) std::abort();
  for (const Assignment& assignment : parse_assignments(text).value_or(std::vector<Assignment>())) {
    if (!reads_back(assignment)) std::abort();
  }
  return 0;
}
