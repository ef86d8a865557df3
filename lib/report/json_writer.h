#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace addiff::report {

/// Writes JSON as it goes. A tree of a report with 200,000 steps would take many times the memory of its text.
class JsonWriter {
 public:
  enum class Layout { Lines, OneLine };

  /// Starts a member of the open object. Its value comes next.
  JsonWriter& key(std::string_view name);

  void string(std::string_view text);
  void number(std::int64_t value) { literal(std::to_string(value)); }
  void boolean(bool value) { literal(value ? "true" : "false"); }
  void null() { literal("null"); }

  /// write_members() writes the keys and values.
  template <typename Write>
  void object(Layout layout, Write write_members) {
    open('{', layout);
    write_members();
    close('}');
  }

  /// Calls write(*this, item) for each item.
  template <typename Items, typename Write>
  void array(const Items& items, Write write, Layout layout = Layout::Lines) {
    open('[', layout);
    for (const auto& item : items) write(*this, item);
    close(']');
  }

  /// The text, with a line feed at its end.
  std::string finish();

 private:
  void literal(std::string_view text);
  void open(char bracket, Layout layout);
  void close(char bracket);
  void start_item();
  void new_line();

  std::string text_;
  int depth_ = 0;
  /// How many of the open brackets are on the current line.
  int inline_depth_ = 0;
  bool first_item_ = true;
  bool after_key_ = false;
};

}  // namespace addiff::report
