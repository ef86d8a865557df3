#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace addiff::model {

struct Token {
  enum class Kind {
    Number,
    Word,
    QuotedName,  ///< in backticks
    QuotedText,  ///< in single or double quotes
    Symbol,      ///< also the keywords, in lower case, and any character that has no meaning
    End,
  };
  Kind kind = Kind::End;
  std::string text;
  bool starts_line = false;
};

/// Splits a guard or a body. It accepts any text, and the last token is End.
std::vector<Token> tokenize(std::string_view text);

/// Whether the text is one Word, and so needs no quotes.
bool is_identifier(std::string_view text);

/// The words of a guard or a body that need not parse.
class Words {
 public:
  explicit Words(std::string_view text);
  /// The name may have blanks.
  bool mention(std::string_view name) const;

 private:
  std::string keys_ = " ";
};

}  // namespace addiff::model
