#pragma once

#include <set>
#include <string>
#include <utility>
#include <vector>

#include "diff/versions.h"

// Which step of the old diagram is which of the new, whatever their names.
namespace addiff::diff::explain {

/// What steps match by.
using StepKey = std::pair<semantics::StepKind, std::string>;

inline StepKey key_of(const semantics::Node& node) { return {node.step.kind, node.step.key}; }
inline bool is_visible(const semantics::Node& node) { return node.kind == semantics::Kind::Step && !node.silent; }

std::set<StepKey> keys_in(const semantics::Diagram& diagram);

/// The keys that the formal guards would have if they were read as words.
std::set<StepKey> conditions_in(const semantics::Diagram& diagram);

/// The nodes of visible steps that were drawn with the same id.
std::vector<Both<int>> counterparts_by_id(const Both<Version>& versions);

/// The nodes of steps whose name the other version lacks, and that alone have the same surroundings.
std::vector<Both<int>> counterparts_by_place(const Both<Version>& versions);

}  // namespace addiff::diff::explain
