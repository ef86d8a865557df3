#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/side.h"

namespace addiff::app {

/// What git passes to an external diff program.
struct DriverCall {
  Both<std::string> copies;
  Both<std::string> paths;
};

/// If the words end as those of git do, takes that end off them.
std::optional<DriverCall> take_driver_call(std::vector<std::string>& words);

/// Whether git ran addiff for a file with a merge conflict, for which it passes only the path.
bool is_call_for_unmerged_path(const std::vector<std::string>& operands);

}  // namespace addiff::app
