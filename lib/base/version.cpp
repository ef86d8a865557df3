#include "base/version.h"

namespace addiff {

std::string_view version() { return ADDIFF_VERSION; }

}  // namespace addiff
