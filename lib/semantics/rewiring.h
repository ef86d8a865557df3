#pragma once

#include "base/side.h"
#include "semantics/wiring.h"

// An edge can be led elsewhere and leave the traces as they were, although a modeller would call that a change.
namespace addiff::semantics {

Feeds collect_feeds(const model::Activity& activity, const ReadingOptions& options, const Wiring& wiring);

/// Warns of an action that lost or gained its last incoming flow, and of data that comes from somewhere else. A step
/// that only one version has explains either, and gives no warning.
Warnings rewiring_warnings(const Both<const Reading*>& readings, const Both<std::string>& files);

}  // namespace addiff::semantics
