#pragma once

#include <string>
#include <vector>

namespace addiff::app {

struct HelpEntry {
  std::string group;
  /// As in "-o,--output".
  std::string names;
  std::string value_name;
  std::string help;
};

/// The groups come in the order in which they first appear.
std::string help_text(const std::vector<HelpEntry>& entries);

}  // namespace addiff::app
