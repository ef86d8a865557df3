#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "model/expression.h"

namespace addiff::model {

struct Interval {
  std::int64_t low = 0;
  std::int64_t high = 0;

  bool contains(const Interval& other) const { return low <= other.low && other.high <= high; }
  bool operator==(const Interval&) const = default;
};

Interval hull(const Interval& one, const Interval& other);

enum class Sort { Boolean, Integer, Enumeration };

/// Who chose a variable's values.
enum class Extent {
  Declared,  ///< the model or `--declare`
  Sampled,   ///< addiff, with one value for each case that the guards can tell apart, so that nothing is lost
  Assumed,   ///< addiff, as a default that the real values may leave
};

/// An input or a local whose values are understood.
struct TypedVariable {
  /// As typed. Expressions refer to the variable by its key in Variables.
  std::string name;
  bool is_input = false;
  Sort sort = Sort::Boolean;
  Extent extent = Extent::Declared;
  Interval range{0, 1};
  /// As typed. Expressions hold their match keys.
  std::vector<std::string> literals;
  /// A local's first value: a number, a boolean or a literal.
  Expression initial;
  int line = 0;
};

using Variables = std::map<std::string, TypedVariable>;

/// "bool", "0..4" or "a|b", as `--declare` takes it.
std::string domain_text(const TypedVariable& variable);

/// Lists of the variables that meet in one comparison or assignment. BDDs must interleave the bits of such
/// variables, or else `a < b` takes exponential space.
using Related = std::vector<std::vector<std::string>>;

void append_related(const Expression& expression, Related& related);
void append_related(const Assignment& assignment, const Variables& variables, Related& related);

/// No number in a model, and no result on the way, may be larger. It keeps all arithmetic within 64 bits.
constexpr std::int64_t kLargestNumber = std::int64_t{1} << 53;

/// An interval that holds every value of an integer expression; nothing if a part of it could pass kLargestNumber.
std::optional<Interval> bounds_of(const Expression& expression,
                                  const std::function<Interval(const std::string&)>& range_of);

/// An arithmetic operator or a comparison on two numbers. Division truncates, x / 0 is 0, and x % 0 is x.
std::int64_t apply(Op op, std::int64_t left, std::int64_t right);

}  // namespace addiff::model
