#pragma once

#include <string>

#include "report/html/svg.h"

namespace addiff::report {

/// The SVG that shows a witness in one version: its numbered path, where the versions part, and why.
std::string overlay_of(const result::Witness& witness, const Picture& picture);

}  // namespace addiff::report
