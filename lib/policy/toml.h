#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/diagnostic.h"

// TOML as plain values, which keeps the parser's large header in one file.
namespace addiff::policy {

struct TomlValue {
  enum class Kind { String, Number, Boolean, Array, Table };

  Kind kind = Kind::Table;
  /// Its key, if it is in a table.
  std::string key;
  /// A string's content, or a number or a boolean as text.
  std::string text;
  /// Of an array or a table.
  std::vector<TomlValue> items;
  Location where;

  /// Null if the table lacks the key.
  const TomlValue* find(std::string_view name) const;
  /// Throws Error unless it is of this kind. `example` shows how to write it.
  const TomlValue& expect(Kind wanted, std::string_view example) const;
  /// The error for a key that is not among the known ones.
  Error unknown_key(const std::vector<std::string>& known) const;
};

/// Throws Error for bad syntax, and for a `version` other than this one.
TomlValue parse_toml(const std::string& file, std::string_view text, int version);

/// The text as a TOML string on one line.
std::string toml_string(std::string_view text);

}  // namespace addiff::policy
