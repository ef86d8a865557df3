#pragma once

#include <string>
#include <vector>

#include "base/budget.h"
#include "base/side.h"
#include "model/activity.h"

namespace addiff::diff {

/// The two versions of an activity. One is null for an added or a removed activity.
using ActivityPair = Both<const model::Activity*>;

/// Pairs by qualified name, then by name, id and likeness. The order is the new file's, then the removed activities.
std::vector<ActivityPair> pair_activities(const Both<const model::Document*>& documents, const Budget& budget);

/// Whether `--activity` names it, by its name or its qualified name.
bool is_named(const model::Activity& activity, const std::string& name);

}  // namespace addiff::diff
