#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "base/budget.h"
#include "process/subprocess.h"

namespace addiff::nusmv {

/// A NuSMV that starts.
struct Program {
  std::filesystem::path path;
  std::string version;
};

/// Looks at `chosen` (the value of --nusmv, or empty), else at $ADDIFF_NUSMV, else on the PATH, else where the
/// installer puts it. Nothing if none is installed. Throws Error if the one that is named or found does not work.
std::optional<Program> find_nusmv(const std::string& chosen, const Budget& budget);

/// The message for a NuSMV that is asked for but not installed.
std::string not_found_message();

/// Says how a run went wrong, with the last lines that it printed and what the user can do.
std::string failure_message(const std::filesystem::path& path, const process::Outcome& outcome,
                            const std::string& otherwise);

}  // namespace addiff::nusmv
