#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/diagnostic.h"
#include "base/text.h"
#include "model/variable.h"

namespace addiff::semantics {

/// Binds the names in parsed text to variables and literals, and checks the types.
class TypeChecker {
 public:
  explicit TypeChecker(const model::Variables& variables);

  /// The expression with keys for its names; nothing if a name is neither a variable nor a literal.
  std::optional<model::Expression> bind(model::Expression expression) const;

  /// The sort of a bound expression. Throws Error, which quotes `text`, if its parts do not fit together.
  model::Sort sort_of(const model::Expression& expression, const Location& where, const std::string& text) const;

  /// Throws Error unless the bound value is of the variable's type.
  void check(const model::Assignment& assignment, const Location& where, const std::string& text) const;

 private:
  std::optional<std::string> literal_named(const std::string& name) const;
  /// The literals that an expression of enumeration sort can be.
  std::vector<std::string> literals_of(const model::Expression& expression) const;

  const model::Variables& variables_;
  std::vector<std::string> literals_;
};

/// The key of the variable with this name in a map of variables, which may not have it. Names match as actions' names
/// do, but where two differ only in case, each is its own key.
template <typename Map>
std::string variable_key(const Map& variables, const std::string& name) {
  return variables.contains(name) ? name : match_key(name);
}

}  // namespace addiff::semantics
