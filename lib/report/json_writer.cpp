#include "report/json_writer.h"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <utility>

#include "base/text.h"

namespace addiff::report {

JsonWriter& JsonWriter::key(std::string_view name) {
  string(name);
  text_ += ": ";
  after_key_ = true;
  return *this;
}

void JsonWriter::string(std::string_view text) {
  start_item();
  if (std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; })) {
    text_.append(1, '"').append(text).append(1, '"');
    return;
  }
  // JSON allows control characters beyond ASCII, but the report may go to a terminal.
  const bool only_ascii = printable(text) != text;
  text_ += nlohmann::json(text).dump(-1, ' ', only_ascii, nlohmann::json::error_handler_t::replace);
}

std::string JsonWriter::finish() {
  text_ += '\n';
  return std::move(text_);
}

void JsonWriter::literal(std::string_view text) {
  start_item();
  text_ += text;
}

void JsonWriter::open(char bracket, Layout layout) {
  start_item();
  text_ += bracket;
  ++depth_;
  if (inline_depth_ > 0 || layout == Layout::OneLine) ++inline_depth_;
  first_item_ = true;
}

void JsonWriter::close(char bracket) {
  --depth_;
  if (inline_depth_ > 0) {
    --inline_depth_;
  } else if (!first_item_) {
    new_line();
  }
  text_ += bracket;
  first_item_ = false;
}

void JsonWriter::start_item() {
  if (std::exchange(after_key_, false) || depth_ == 0) return;
  if (!std::exchange(first_item_, false)) text_ += inline_depth_ > 0 ? ", " : ",";
  if (inline_depth_ == 0) new_line();
}

void JsonWriter::new_line() {
  text_ += '\n';
  text_.append(2 * static_cast<std::size_t>(depth_), ' ');
}

}  // namespace addiff::report
