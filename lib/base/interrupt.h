#pragma once

#include <exception>

namespace addiff {

/// Unwinds the stack after Ctrl-C, so that destructors stop child processes and remove temporary files.
class Interrupted : public std::exception {
 public:
  const char* what() const noexcept override { return "interrupted"; }
};

/// While one of these lives, a signal is only noted, and Budget::check() throws Interrupted. At any other time
/// there is nothing to clean up, and the signal ends the process at once.
class CleanupScope {
 public:
  CleanupScope();
  ~CleanupScope();
  CleanupScope(const CleanupScope&) = delete;
  CleanupScope& operator=(const CleanupScope&) = delete;
};

/// For main(): handles SIGINT, SIGTERM and SIGHUP as CleanupScope describes.
void handle_interrupts();

void throw_if_interrupted();

/// For main(): if a signal was noted, ends the process by that signal, as the shell expects.
void exit_if_interrupted();

}  // namespace addiff
