#pragma once

#include <string>

#include "base/budget.h"
#include "diff/options.h"
#include "model/activity.h"

// Accepted changes are stored by these values, so a change to how they are made needs a new version of that file.
namespace addiff::policy {

/// A SHA-256, in hex, of all that is drawn in an activity. Ids, lines, the order of elements, line breaks in names and
/// the activity's own name are left out.
std::string drawing_fingerprint(const model::Activity& activity, const Budget& budget);

/// The same, with its name, the options that change how it is read and, under `--inline`, the activities it calls.
std::string fingerprint(const model::Activity& activity, const model::Document& document, const diff::Options& options,
                        const Budget& budget);

}  // namespace addiff::policy
