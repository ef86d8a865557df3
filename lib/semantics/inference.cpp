#include "semantics/inference.h"

#include <algorithm>
#include <cstdlib>

#include "base/containers.h"
#include "base/text.h"
#include "semantics/type_check.h"

namespace addiff::semantics {
namespace {

using model::Expression;
using model::Extent;
using model::Interval;
using model::Op;
using model::Sort;
using TypeKind = model::Type::Kind;

constexpr Interval kDefaultRange{-128, 127};
constexpr const char* kOtherLiteral = "other";

/// What the guards and assignments show of one variable.
struct Evidence {
  std::optional<Sort> sort;
  /// It is used as several sorts.
  bool conflicting = false;
  std::optional<Interval> constants;
  std::vector<std::string> literals;
  /// It meets something other than a constant.
  bool computed = false;
};

class Inference {
 public:
  explicit Inference(const std::map<std::string, model::Variable>& declared) : declared_(declared) {}

  void use_as(const Expression& expression, std::optional<Sort> sort) {
    if (Evidence* evidence = evidence_for(expression)) {
      suggest(*evidence, sort);
      evidence->computed = true;
    } else if (is_comparison(expression.op)) {
      const bool ordered = expression.op != Op::Equal && expression.op != Op::NotEqual;
      meet(expression.operands[0], expression.operands[1], ordered);
      meet(expression.operands[1], expression.operands[0], ordered);
    } else {
      if (expression.op == Op::Number) largest_ = std::max(largest_, std::abs(expression.value));
      for (const Expression& operand : expression.operands) {
        use_as(operand, is_arithmetic(expression.op) ? Sort::Integer : Sort::Boolean);
      }
    }
  }

  /// `one` is compared with `another`, or is given its value.
  void meet(const Expression& one, const Expression& another, bool ordered) {
    Evidence* evidence = evidence_for(one);
    if (evidence == nullptr) return use_as(one, std::nullopt);
    suggest(*evidence, ordered ? Sort::Integer : sort_shown_by(another));
    if (const auto constant = constant_value(another)) {
      evidence->constants = hull(evidence->constants.value_or(*constant), *constant);
    } else if (sort_shown_by(another) == Sort::Enumeration && evidence_for(another) == nullptr) {
      const auto same = [&](const std::string& known) { return match_key(known) == match_key(another.name); };
      if (std::ranges::none_of(evidence->literals, same)) evidence->literals.push_back(another.name);
    } else {
      evidence->computed = true;
    }
  }

  std::optional<model::TypedVariable> result(const std::string& key) {
    const model::Variable& drawn = declared_.at(key);
    const Evidence& evidence = evidence_[key];
    const auto sort = sort_of(key);
    if (!sort || (drawn.type.kind == TypeKind::Unresolved && evidence.conflicting)) return std::nullopt;
    model::TypedVariable typed{.name = drawn.name, .is_input = drawn.is_input, .sort = *sort, .line = drawn.line};
    if (drawn.type.kind == TypeKind::Range) {
      typed.range = {drawn.type.low, drawn.type.high};
    } else if (drawn.type.kind == TypeKind::Enumeration) {
      typed.literals = drawn.type.literals;
    } else if (*sort == Sort::Integer) {
      typed.extent = evidence.computed ? Extent::Assumed : Extent::Sampled;
      typed.range = range_for(evidence);
    } else if (*sort == Sort::Enumeration) {
      if (evidence.computed) return std::nullopt;
      typed.extent = Extent::Sampled;
      typed.literals = evidence.literals;
      std::string rest = kOtherLiteral;
      while (std::ranges::any_of(typed.literals, [&](const auto& known) { return match_key(known) == rest; }))
        rest += "_";
      typed.literals.insert(drawn.is_input ? typed.literals.end() : typed.literals.begin(), rest);
    }
    if (*sort == Sort::Enumeration && typed.literals.empty()) return std::nullopt;
    return typed;
  }

 private:
  Evidence* evidence_for(const Expression& expression) {
    if (expression.op != Op::Name) return nullptr;
    const std::string key = variable_key(declared_, expression.name);
    return declared_.contains(key) ? &evidence_[key] : nullptr;
  }

  static void suggest(Evidence& evidence, std::optional<Sort> sort) {
    if (!sort) return;
    evidence.conflicting = evidence.conflicting || evidence.sort.value_or(*sort) != *sort;
    evidence.sort = sort;
  }

  static std::optional<Interval> constant_value(const Expression& expression) {
    if (expression.op != Op::Number && !(is_arithmetic(expression.op) && names_in(expression).empty())) return {};
    return bounds_of(expression, [](const std::string&) { return Interval{}; });
  }

  std::optional<Sort> sort_of(const std::string& key) {
    switch (declared_.at(key).type.kind) {
      case TypeKind::Boolean: return Sort::Boolean;
      case TypeKind::Integer:
      case TypeKind::Range: return Sort::Integer;
      case TypeKind::Enumeration: return Sort::Enumeration;
      case TypeKind::Unresolved: return evidence_[key].sort;
      case TypeKind::Infinite: break;
    }
    return std::nullopt;
  }

  std::optional<Sort> sort_shown_by(const Expression& expression) {
    if (evidence_for(expression) != nullptr) return sort_of(variable_key(declared_, expression.name));
    if (expression.op == Op::Name || expression.op == Op::Literal) return Sort::Enumeration;
    return expression.op == Op::Number || is_arithmetic(expression.op) ? Sort::Integer : Sort::Boolean;
  }

  Interval range_for(const Evidence& evidence) const {
    if (evidence.computed) {
      const std::int64_t reach = std::min(largest_, model::kLargestNumber / 4) * 2;
      return hull(kDefaultRange, {-reach, reach});
    }
    if (!evidence.constants) return {0, 0};
    return {evidence.constants->low - 1, evidence.constants->high + 1};
  }

  const std::map<std::string, model::Variable>& declared_;
  std::map<std::string, Evidence> evidence_;
  std::int64_t largest_ = 0;
};

}  // namespace

model::Variables infer_domains(const std::map<std::string, model::Variable>& declared,
                               const std::vector<Expression>& guards,
                               const std::vector<model::Assignment>& assignments) {
  Inference inference(declared);
  // Twice, so that a sort that one use shows reaches the variables of an earlier one.
  for (int round = 0; round < 2; ++round) {
    for (const Expression& guard : guards) inference.use_as(guard, Sort::Boolean);
    for (const auto& [name, value] : assignments) {
      inference.use_as(Expression::binary(Op::Equal, Expression::variable(name), value), Sort::Boolean);
    }
  }
  model::Variables variables;
  for (const auto& [key, drawn] : declared) {
    if (auto typed = inference.result(key)) variables.emplace(key, std::move(*typed));
  }
  return variables;
}

}  // namespace addiff::semantics
