#include "report/formats.h"

#include <array>

namespace addiff::report {
namespace {

struct Entry {
  Format format;
  std::string_view name;
  std::string_view extension;
};

constexpr std::array kFormats{
    Entry{Format::Text, "text", ".txt"},
    Entry{Format::Json, "json", ".json"},
};

}  // namespace

std::vector<std::string> format_names() {
  std::vector<std::string> names;
  names.reserve(kFormats.size());
  for (const Entry& entry : kFormats) names.emplace_back(entry.name);
  return names;
}

std::optional<Format> format_named(std::string_view name) {
  for (const Entry& entry : kFormats)
    if (entry.name == name) return entry.format;
  return std::nullopt;
}

std::optional<Format> format_for_extension(const std::filesystem::path& path) {
  for (const Entry& entry : kFormats)
    if (entry.extension == path.extension().string()) return entry.format;
  return std::nullopt;
}

std::string render(Format format, const result::Result& result, const TextStyle& style, const Budget& /*budget*/) {
  if (format == Format::Text) return text(result, style);
  if (format == Format::Json) return json(result);
  throw Error("this report format is not available");
}

}  // namespace addiff::report
