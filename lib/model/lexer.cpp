#include "model/lexer.h"

#include <algorithm>
#include <array>
#include <utility>

#include "base/text.h"

namespace addiff::model {
namespace {

using Spelling = std::pair<std::string_view, std::string_view>;

constexpr std::array kKeywords = std::to_array<std::string_view>({"true", "false", "not", "and", "or", "mod", "else"});

/// Each symbol of more than one byte, and the one spelling that the parser knows it by.
constexpr std::array kLongSymbols = std::to_array<Spelling>({
    {"==", "=="}, {"!=", "!="}, {"<>", "!="}, {"<=", "<="}, {">=", ">="}, {"&&", "&"},     {"||", "|"},
    {":=", ":="}, {"::", "."},  {"++", "++"}, {"--", "--"}, {"+=", "+="}, {"-=", "-="},    {"*=", "*="},
    {"/=", "/="}, {"%=", "%="}, {"≠", "!="},  {"≤", "<="},  {"≥", ">="},  {"\u00a0", " "},
});

bool is_digit(char c) { return c >= '0' && c <= '9'; }

const Spelling* long_symbol_at(std::string_view text) {
  const auto* found = std::ranges::find_if(kLongSymbols, [&](const Spelling& s) { return text.starts_with(s.first); });
  return found == kLongSymbols.end() ? nullptr : found;
}

std::size_t word_length(std::string_view text) {
  std::size_t length = 0;
  for (; length < text.size(); ++length) {
    const char c = text[length];
    const bool letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
    const bool foreign = static_cast<unsigned char>(c) >= 0x80 && long_symbol_at(text.substr(length)) == nullptr;
    if (!letter && !foreign && !is_digit(c)) break;
  }
  return length;
}

/// The token at the start of the text, and its length.
std::pair<Token, std::size_t> first_token(std::string_view text) {
  if (const std::size_t length = word_length(text); length > 0) {
    const std::string word(text.substr(0, length));
    if (std::ranges::all_of(word, is_digit)) return {{Token::Kind::Number, word}, length};
    const std::string key = match_key(word);
    if (std::ranges::find(kKeywords, key) != kKeywords.end()) return {{Token::Kind::Symbol, key}, length};
    return {{Token::Kind::Word, word}, length};
  }
  if (const Spelling* symbol = long_symbol_at(text)) {
    return {{Token::Kind::Symbol, std::string(symbol->second)}, symbol->first.size()};
  }
  const char first = text.front();
  if (first == '`' || first == '"' || first == '\'') {
    if (const std::size_t close = text.find(first, 1); close != std::string_view::npos) {
      const Token::Kind kind = first == '`' ? Token::Kind::QuotedName : Token::Kind::QuotedText;
      return {{kind, std::string(text.substr(1, close - 1))}, close + 1};
    }
  }
  return {{Token::Kind::Symbol, std::string(1, first)}, 1};
}

}  // namespace

std::vector<Token> tokenize(std::string_view text) {
  std::vector<Token> tokens;
  bool starts_line = false;
  while (!text.empty()) {
    auto [token, length] = first_token(text);
    text.remove_prefix(length);
    if (token.kind == Token::Kind::Symbol && trim(token.text).empty()) {
      starts_line = starts_line || token.text == "\n" || token.text == "\r";
      continue;
    }
    token.starts_line = std::exchange(starts_line, false);
    tokens.push_back(std::move(token));
  }
  tokens.emplace_back();
  return tokens;
}

bool is_identifier(std::string_view text) {
  if (text.empty() || is_digit(text.front())) return false;
  const auto [token, length] = first_token(text);
  return token.kind == Token::Kind::Word && length == text.size();
}

Words::Words(std::string_view text) {
  for (const Token& token : tokenize(text)) keys_ += match_key(token.text) + " ";
}

bool Words::mention(std::string_view name) const {
  return keys_.find(" " + match_key(name) + " ") != std::string::npos;
}

}  // namespace addiff::model
