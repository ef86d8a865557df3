#pragma once

#include <string_view>

namespace addiff {

std::string_view version();

}  // namespace addiff
