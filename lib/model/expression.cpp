#include "model/expression.h"

#include <utility>

#include "base/text.h"
#include "model/lexer.h"

namespace addiff::model {
namespace {

int tightness(Op op) {
  switch (op) {
    case Op::Or: return 1;
    case Op::And: return 2;
    case Op::Add:
    case Op::Subtract: return 4;
    case Op::Multiply:
    case Op::Divide:
    case Op::Remainder: return 5;
    case Op::Not:
    case Op::Negate: return 6;
    default: return is_comparison(op) ? 3 : 7;
  }
}

std::string operand_text(const Expression& operand, int needed) {
  const std::string text = to_string(operand);
  return tightness(operand.op) < needed ? "(" + text + ")" : text;
}

std::string quoted(const std::string& text) {
  const char quote = text.find('"') == std::string::npos ? '"' : '\'';
  return quote + text + quote;
}

}  // namespace

Expression Expression::unary(Op op, Expression operand) {
  Expression result{.op = op};
  result.operands.push_back(std::move(operand));
  return result;
}

Expression Expression::binary(Op op, Expression left, Expression right) {
  Expression result = unary(op, std::move(left));
  result.operands.push_back(std::move(right));
  return result;
}

Expression Expression::combine(Op op, std::vector<Expression> operands) {
  const Expression neutral = boolean(op == Op::And);
  Expression result{.op = op};
  for (Expression& operand : operands) {
    if (operand.op == op) {
      for (Expression& inner : operand.operands) result.operands.push_back(std::move(inner));
    } else if (operand != neutral) {
      result.operands.push_back(std::move(operand));
    }
  }
  if (result.operands.size() == 1) return std::move(result.operands.front());
  return result.operands.empty() ? neutral : result;
}

bool is_comparison(Op op) { return op >= Op::Equal && op <= Op::GreaterEqual; }

bool is_arithmetic(Op op) { return op >= Op::Add || op == Op::Negate; }

std::string_view symbol_of(Op op) {
  switch (op) {
    case Op::Not: return "!";
    case Op::And: return "&";
    case Op::Or: return "|";
    case Op::Equal: return "=";
    case Op::NotEqual: return "!=";
    case Op::Less: return "<";
    case Op::LessEqual: return "<=";
    case Op::Greater: return ">";
    case Op::GreaterEqual: return ">=";
    case Op::Add: return "+";
    case Op::Negate:
    case Op::Subtract: return "-";
    case Op::Multiply: return "*";
    case Op::Divide: return "/";
    case Op::Remainder: return "%";
    default: return "";
  }
}

std::string to_string(const Expression& expression) {
  const Op op = expression.op;
  const std::string symbol(symbol_of(op));
  switch (op) {
    case Op::Number: return std::to_string(expression.value);
    case Op::Boolean: return expression.value != 0 ? "true" : "false";
    case Op::Name: return is_identifier(expression.name) ? expression.name : "`" + expression.name + "`";
    case Op::Literal: return is_identifier(expression.name) ? expression.name : quoted(expression.name);
    case Op::Not: return symbol + operand_text(expression.operands.front(), tightness(op));
    case Op::Negate: return symbol + operand_text(expression.operands.front(), tightness(op) + 1);  // never "--"
    default: break;
  }
  std::vector<std::string> parts;
  for (const Expression& operand : expression.operands) {
    // Readers should not have to recall that & binds tighter than |, or how !a = b groups.
    const bool clearer =
        (op == Op::Or && operand.op == Op::And) || (op != Op::And && op != Op::Or && operand.op == Op::Not);
    const bool groups_left = parts.empty() && is_arithmetic(op);
    parts.push_back(operand_text(operand, clearer ? 7 : tightness(op) + (groups_left ? 0 : 1)));
  }
  return join(parts, " " + symbol + " ");
}

void for_each_part(const Expression& expression, const std::function<void(const Expression&)>& visit) {
  visit(expression);
  for (const Expression& operand : expression.operands) for_each_part(operand, visit);
}

std::vector<std::string> names_in(const Expression& expression) {
  std::vector<std::string> names;
  for_each_part(expression, [&](const Expression& part) {
    if (part.op == Op::Name) names.push_back(part.name);
  });
  return names;
}

}  // namespace addiff::model
