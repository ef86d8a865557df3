#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "arguments.h"
#include "report/formats.h"

namespace addiff::app {

constexpr std::string_view kStandardOutput = "-";

struct Output {
  report::Format format = report::Format::Text;
  std::string file;
};

/// What --format and -o ask for, with standard output last. Throws Error if a file is named twice, has no folder, or is
/// a model or one of the `inputs`, so that the run fails before it takes any time.
std::vector<Output> plan_outputs(const Arguments& arguments, const std::vector<std::filesystem::path>& inputs);

/// Writes a file whole or not at all. Throws Error.
void write_output(const std::string& file, std::string_view content);

}  // namespace addiff::app
