#pragma once

#include <string>
#include <vector>

#include "report/html/svg.h"

namespace addiff::report {

/// The SVG that shows a witness in one version: its numbered path, where the versions part, and why.
/// The witness passes over the hidden actions without a step.
std::string overlay_of(const result::Witness& witness, const Picture& picture, const std::vector<result::Step>& hidden);

}  // namespace addiff::report
