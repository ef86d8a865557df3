#pragma once

#include <thread>

#include "run/progress.h"

namespace addiff::app {

/// While it lives, a run that takes longer than a second shows its progress on standard error, if that is a terminal.
class ProgressLine {
 public:
  explicit ProgressLine(const run::Progress& progress);

 private:
  std::jthread painter_;
};

}  // namespace addiff::app
