#pragma once

#include <string>
#include <vector>

#include "base/side.h"
#include "semantics/data.h"

namespace addiff::semantics {

/// The details, opaque bodies and decision names of an activity.
std::vector<Unmodelled> collect_unmodelled(const model::Activity& activity, const ReadingOptions& options,
                                           const Wiring& wiring, const Data& data);

/// A warning for each unmodelled thing that differs between the versions, unless a step that only one has explains it.
Warnings unmodelled_differences(const Both<const Reading*>& readings, const Both<std::string>& files);

}  // namespace addiff::semantics
