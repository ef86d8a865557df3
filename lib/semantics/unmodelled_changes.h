#pragma once

#include <string>

#include "base/side.h"
#include "semantics/reading.h"

namespace addiff::semantics {

/// A warning for each unmodelled thing that differs between the versions, unless a step that only one has explains it.
Warnings unmodelled_differences(const Both<const Reading*>& readings, const Both<std::string>& files);

/// Further warnings for versions with the same traces, where no other change can explain that such a thing has moved.
Warnings unmodelled_moves(const Both<const Reading*>& readings, const Both<std::string>& files);

}  // namespace addiff::semantics
