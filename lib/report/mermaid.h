#pragma once

#include <string>

#include "result/result.h"

namespace addiff::report {

/// A Mermaid flowchart of where the versions part: the last steps that they share, then what each does.
std::string mermaid(const result::Witness& witness);

}  // namespace addiff::report
