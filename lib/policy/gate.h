#pragma once

#include "policy/settings.h"
#include "result/result.h"

// What passes and what fails.
namespace addiff::policy {

/// As with diff.
enum ExitStatus { kPass = 0, kFail = 1, kTrouble = 2 };

/// Whether the activity differs in a way that `--fail-on` counts.
bool counts(const result::Activity& activity, FailOn fail_on);

/// Whether a record could cover it: it differs, and the search for how was complete.
bool can_be_accepted(const result::Activity& activity);

/// The error that `--strict` makes of warnings that could hide a difference, or nothing if there are none.
std::optional<Error> strict_error(const Warnings& warnings);

/// Heeds Activity::fails. A search that was cut short never passes.
ExitStatus exit_status(const result::Result& result);

}  // namespace addiff::policy
