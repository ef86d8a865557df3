#include "base/diagnostic.h"

#include <utility>

namespace addiff {

std::string to_string(const Location& where) {
  return where.line > 0 ? where.file + ":" + std::to_string(where.line) : where.file;
}

Error::Error(Location where, std::string cause)
    : std::runtime_error(where.file.empty() ? cause : to_string(where) + ": " + cause),
      where_(std::move(where)),
      cause_(std::move(cause)) {}

}  // namespace addiff
