#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace addiff::model {

enum class Op {
  Number,
  Boolean,
  Name,     ///< a variable; straight from the parser, any name
  Literal,  ///< an enumeration literal; straight from the parser, quoted text
  Not,
  Negate,
  And,  ///< any number of operands
  Or,   ///< any number of operands
  Equal,
  NotEqual,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
};

/// A guard, or the right side of an assignment.
struct Expression {
  Op op = Op::Boolean;
  std::int64_t value = 0;
  std::string name;
  std::vector<Expression> operands;

  bool operator==(const Expression&) const = default;

  static Expression number(std::int64_t value) { return {.op = Op::Number, .value = value}; }
  static Expression boolean(bool value) { return {.op = Op::Boolean, .value = value ? 1 : 0}; }
  static Expression variable(std::string name) { return {.op = Op::Name, .name = std::move(name)}; }
  static Expression literal(std::string name) { return {.op = Op::Literal, .name = std::move(name)}; }
  static Expression unary(Op op, Expression operand);
  static Expression binary(Op op, Expression left, Expression right);
  /// And or Or, without needless nesting: one operand stands for itself, and none for the neutral value.
  static Expression combine(Op op, std::vector<Expression> operands);
};

struct Assignment {
  std::string variable;
  Expression value;

  bool operator==(const Assignment&) const = default;
};

bool is_comparison(Op op);
bool is_arithmetic(Op op);

/// "&", "<=" and so on.
std::string_view symbol_of(Op op);

/// Text that the parser reads back as the same expression, with no more brackets than it needs.
std::string to_string(const Expression& expression);

/// Visits the expression and all its parts, the whole before its parts.
void for_each_part(const Expression& expression, const std::function<void(const Expression&)>& visit);

/// The names of the variables in it, in order, with repeats.
std::vector<std::string> names_in(const Expression& expression);

}  // namespace addiff::model
