#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "model/variable.h"
#include "symbolic/input_space.h"

// The product computes with signed words. NuSMV lists every value of an integer range, but takes a word bit by bit.
namespace addiff::smv {

/// An SMV expression of boolean or signed word type.
struct Term {
  std::string text;
  /// 0 for a boolean.
  int width = 0;
  model::Interval range{0, 1};
};

/// Whether the input's bit is a boolean variable. All other data is stored in words of one bit: given booleans instead,
/// NuSMV's ordering heuristic would list their combinations.
bool is_flag(const symbolic::Input& input);

/// A boolean: this variable, one of the input's bits, is set.
std::string is_set(const std::string& bit, const symbolic::Input& input);

/// The bits, with the sign, that hold each value of the range and its negation.
int width_for(const model::Interval& range);

Term word_constant(std::int64_t value);

/// The term with more bits, or with fewer if its value fits.
std::string resized(const Term& term, int width);

/// A boolean: the word lies in the range.
std::string lies_within(const Term& term, const model::Interval& range);

Term translate(const model::Expression& expression, const std::map<std::string, Term>& variables,
               const symbolic::InputSpace& space);

}  // namespace addiff::smv
