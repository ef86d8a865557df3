#pragma once

#include <map>
#include <string>

#include "model/variable.h"

namespace addiff::smv {

/// The variables of the paper's module, which uses SMV's own ranges and enumerations so that people can read it.
class PaperData {
 public:
  /// The SMV expression for each variable's value.
  using Values = std::map<std::string, std::string>;

  explicit PaperData(const model::Variables& variables);

  const Values& names() const { return names_; }
  std::string declaration(const std::string& key) const;
  std::string text_of(const model::Expression& expression, const Values& values) const;

 private:
  const model::Variables& variables_;
  Values names_;
  std::map<std::string, std::string> literals_;
};

}  // namespace addiff::smv
