#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "base/budget.h"

namespace addiff::process {

struct Command {
  std::filesystem::path program;
  std::vector<std::string> arguments;
  /// Where it runs; empty for the current folder.
  std::filesystem::path folder;
  /// Its whole standard input.
  std::string input;
};

struct Outcome {
  int exit_code = 0;
  /// The signal that ended it, or 0.
  int signal = 0;
  std::string output;
  std::string errors;

  bool succeeded() const { return exit_code == 0 && signal == 0; }
};

/// Runs a program to its end, without a shell. Throws Error if it cannot start. Past the budget, or after Ctrl-C,
/// kills it and all that it started, and lets the budget's exception through.
Outcome run(const Command& command, const Budget& budget);

/// The executable of this name on the PATH.
std::optional<std::filesystem::path> find_program(const std::string& name);

}  // namespace addiff::process
