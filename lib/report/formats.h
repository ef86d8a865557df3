#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/budget.h"
#include "report/report.h"

namespace addiff::report {

enum class Format { Text, Json, Markdown, Html, Junit, Sarif, Github };

/// The names that `--format` takes.
std::vector<std::string> format_names();

std::optional<Format> format_named(std::string_view name);

/// The format that a file's extension stands for, such as Html for "report.html".
std::optional<Format> format_for_extension(const std::filesystem::path& path);

/// The whole report. Only Text heeds the style. Only Html, which runs Graphviz, heeds the budget, and when that is
/// spent it leaves out the pictures instead of throwing.
std::string render(Format format, const result::Result& result, const TextStyle& style, const Budget& budget);

}  // namespace addiff::report
