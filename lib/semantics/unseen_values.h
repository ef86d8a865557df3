#pragma once

#include "semantics/data.h"

namespace addiff::semantics {

/// No trace shows the value of a local that only a guard in words or opaque code reads. So this marks the bodies that
/// bear on such a local as opaque, and lists its default, for a warning when they change.
void note_unseen_values(const model::Activity& activity, const Wiring& wiring, const model::Variables& followed,
                        Data& data);

}  // namespace addiff::semantics
