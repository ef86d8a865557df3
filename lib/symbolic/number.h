#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <vector>

#include "model/variable.h"
#include "symbolic/input_set.h"

namespace addiff::symbolic {

/// An integer that may depend on the inputs. Booleans are 0 and 1, and enumeration literals are their codes.
/// Its form is canonical: two numbers are equal if they agree for every input.
class Number {
 public:
  explicit Number(std::int64_t value = 0) : value_(value) {}
  /// 1 for these inputs and 0 for the others.
  explicit Number(const InputSet& holds);
  /// Two's complement, the lowest bit first.
  explicit Number(std::vector<InputSet> bits);

  std::optional<std::int64_t> constant() const { return bits_.empty() ? std::optional(value_) : std::nullopt; }
  /// The inputs for which a boolean is true.
  InputSet truth() const { return bit(0); }
  /// The bits that it needs, the sign included. bit() repeats the sign beyond them.
  int width() const;
  InputSet bit(int index) const;

  auto operator<=>(const Number&) const = default;

 private:
  std::int64_t value_ = 0;
  std::vector<InputSet> bits_;
};

/// model::apply for every input at once.
Number apply(model::Op op, const Number& left, const Number& right);

Number choose(const InputSet& condition, const Number& if_true, const Number& if_false);

InputSet within(const Number& number, const model::Interval& range);

}  // namespace addiff::symbolic
