#pragma once

#include <optional>
#include <string>
#include <vector>

#include "diff/engines.h"
#include "diff/options.h"

namespace addiff::app {

enum class Command { Compare, List, Smv };

struct Arguments {
  Command command = Command::Compare;
  std::vector<std::string> models;
  diff::Options options;
  diff::EngineOptions engine;
  std::string format = "text";
  std::string output;
  std::string emit_smv;
  bool strict = false;
  bool verbose = false;
  double timeout = 300;
  std::size_t max_memory = 4096;
};

/// Nothing after --help or --version. Throws Error.
std::optional<Arguments> parse_arguments(int argc, char** argv);

}  // namespace addiff::app
