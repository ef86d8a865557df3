#include "model/parser.h"

#include <charconv>
#include <initializer_list>
#include <utility>

#include "model/lexer.h"

namespace addiff::model {
namespace {

/// Bounds the recursion here and in everything that walks an expression.
constexpr int kDeepest = 200;

using Operators = std::initializer_list<std::pair<std::string_view, Op>>;

/// Recursive descent. After a failure it sees only the end of the text, so every rule returns quickly.
class Parser {
 public:
  explicit Parser(std::string_view text) : tokens_(tokenize(text)) {}

  bool succeeded() const { return !failed_ && at_end(); }

  Expression expression() { return chain(Op::Or, "|", "or", &Parser::conjunction); }

  std::vector<Assignment> assignments() {
    in_body_ = true;
    std::vector<Assignment> result;
    while (!at_end()) {
      if (accept(";")) continue;
      result.push_back(assignment());
      if (!accept(";") && !accept(",") && !at_end() && !next().starts_line) fail();
    }
    return result;
  }

 private:
  const Token& next() const { return failed_ ? tokens_.back() : tokens_[position_]; }
  bool at_end() const { return next().kind == Token::Kind::End; }
  std::string take() { return std::move(tokens_[position_++].text); }

  Expression fail() {
    failed_ = true;
    return {};
  }

  bool accept(std::string_view symbol) {
    if (next().kind != Token::Kind::Symbol || next().text != symbol) return false;
    ++position_;
    return true;
  }

  std::optional<Op> accept(Operators operators) {
    for (const auto& [symbol, op] : operators) {
      if (accept(symbol)) return op;
    }
    return std::nullopt;
  }

  Expression deeper(Expression (Parser::*rule)()) {
    if (++depth_ > kDeepest) return fail();
    Expression result = (this->*rule)();
    --depth_;
    return result;
  }

  Expression chain(Op op, std::string_view symbol, std::string_view keyword, Expression (Parser::*operand)()) {
    Expression result = Expression::unary(op, (this->*operand)());
    while (accept(symbol) || accept(keyword)) result.operands.push_back((this->*operand)());
    if (result.operands.size() == 1) return std::move(result.operands.front());
    return result;
  }

  Expression conjunction() { return chain(Op::And, "&", "and", &Parser::negation); }

  // `not a = b` and `!a = b` mean !(a = b). For booleans the other grouping has the same value, and for numbers none.
  Expression negation() {
    if (accept("not") || accept("!")) return Expression::unary(Op::Not, deeper(&Parser::negation));
    return comparison();
  }

  Expression comparison() {
    const Operators orders = {{"<", Op::Less}, {"<=", Op::LessEqual}, {">", Op::Greater}, {">=", Op::GreaterEqual}};
    Expression left = sum();
    if (const auto op = accept({{"=", Op::Equal}, {"==", Op::Equal}, {"!=", Op::NotEqual}})) {
      return Expression::binary(*op, std::move(left), sum());
    }
    const auto op = accept(orders);
    if (!op) return left;
    Expression first = Expression::binary(*op, std::move(left), sum());
    const auto second = accept(orders);  // as in 0 < x <= 9
    if (!second) return first;
    if (++repeats_ > kDeepest || depth_ > 4) return fail();  // each copy of the middle could double the size
    Expression middle = first.operands.back();
    return Expression::binary(Op::And, std::move(first), Expression::binary(*second, std::move(middle), sum()));
  }

  Expression left_to_right(Operators operators, Expression (Parser::*operand)()) {
    Expression result = (this->*operand)();
    while (const auto op = accept(operators)) {
      if (++repeats_ > kDeepest) return fail();
      result = Expression::binary(*op, std::move(result), (this->*operand)());
    }
    return result;
  }

  Expression sum() { return left_to_right({{"+", Op::Add}, {"-", Op::Subtract}, {"--", Op::Add}}, &Parser::product); }

  Expression product() {
    return left_to_right({{"*", Op::Multiply}, {"/", Op::Divide}, {"%", Op::Remainder}, {"mod", Op::Remainder}},
                         &Parser::atom);
  }

  Expression atom() {
    if (accept("-")) {
      Expression operand = deeper(&Parser::atom);
      if (operand.op == Op::Number) return Expression::number(-operand.value);
      return Expression::unary(Op::Negate, std::move(operand));
    }
    if (accept("--")) return deeper(&Parser::atom);
    if (accept("!") || accept("not")) return Expression::unary(Op::Not, deeper(&Parser::atom));
    if (accept("true")) return Expression::boolean(true);
    if (accept("false")) return Expression::boolean(false);
    if (accept("(")) {
      Expression inner = deeper(&Parser::expression);
      return accept(")") ? inner : fail();
    }
    if (next().kind == Token::Kind::Number) return number();
    if (next().kind == Token::Kind::QuotedText) return Expression::literal(take());
    return Expression::variable(name());
  }

  Expression number() {
    const std::string digits = take();
    std::int64_t value = 0;
    const bool fits = std::from_chars(digits.data(), digits.data() + digits.size(), value).ec == std::errc();
    return fits ? Expression::number(value) : fail();
  }

  /// `Kind::short` and `Kind.short` both give "Kind.short".
  std::string name() {
    if (next().kind == Token::Kind::QuotedName) return take();
    if (next().kind != Token::Kind::Word) return fail().name;
    std::string result = take();
    while (true) {
      const bool qualified = accept(".");
      const bool continues = next().kind == Token::Kind::Word && !(in_body_ && next().starts_line);
      if (!continues) return qualified ? fail().name : result;
      result += (qualified ? "." : " ") + take();
    }
  }

  Assignment assignment() {
    repeats_ = 0;
    const Operators steps = {{"++", Op::Add}, {"--", Op::Subtract}};
    std::optional<Op> step = accept(steps);
    const std::string target = name();
    if (!step) step = accept(steps);
    if (step) return {target, Expression::binary(*step, Expression::variable(target), Expression::number(1))};
    if (accept("=") || accept(":=")) return {target, expression()};
    const auto op = accept(
        {{"+=", Op::Add}, {"-=", Op::Subtract}, {"*=", Op::Multiply}, {"/=", Op::Divide}, {"%=", Op::Remainder}});
    return {target, op ? Expression::binary(*op, Expression::variable(target), expression()) : fail()};
  }

  std::vector<Token> tokens_;
  std::size_t position_ = 0;
  int depth_ = 0;
  int repeats_ = 0;
  bool failed_ = false;
  bool in_body_ = false;
};

}  // namespace

std::optional<Expression> parse_expression(std::string_view text) {
  Parser parser(text);
  Expression result = parser.expression();
  return parser.succeeded() ? std::optional(std::move(result)) : std::nullopt;
}

std::optional<std::vector<Assignment>> parse_assignments(std::string_view text) {
  Parser parser(text);
  std::vector<Assignment> result = parser.assignments();
  return parser.succeeded() ? std::optional(std::move(result)) : std::nullopt;
}

}  // namespace addiff::model
