#pragma once

#include <map>
#include <string>
#include <vector>

#include "model/activity.h"
#include "model/variable.h"

namespace addiff::semantics {

/// Gives each variable a finite domain, from its type or else from its uses in the parsed guards and
/// assignments. Variables that have none are left out. The maps have the same keys.
model::Variables infer_domains(const std::map<std::string, model::Variable>& declared,
                               const std::vector<model::Expression>& guards,
                               const std::vector<model::Assignment>& assignments);

}  // namespace addiff::semantics
