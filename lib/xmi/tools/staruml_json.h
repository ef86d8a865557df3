#pragma once

#include <string>
#include <string_view>

#include "base/budget.h"

namespace addiff::xmi::staruml {

/// The exporter that json_to_xmi() names.
constexpr std::string_view kJsonExporter = "staruml project";

/// A StarUML project (.mdj) as UML 2 XMI, with each element on the line that it has in the JSON. Throws Error if the
/// text is not such a project.
std::string json_to_xmi(const std::string& file, std::string_view json, const Budget& budget);

}  // namespace addiff::xmi::staruml
