#pragma once

#include "base/side.h"
#include "store/file.h"

namespace addiff::store {

/// What one word of the command line names.
struct Operand {
  File file;
  Snapshot::Kind kind = Snapshot::Kind::File;
};

/// Stands for the missing version of an added or a deleted file, as with diff.
constexpr std::string_view kNoFile = "/dev/null";

/// Finds two operands together, since each helps to tell where the other's path starts. Throws Error.
Both<Operand> find_operands(const Both<std::string>& texts, const Budget& budget);

Operand find_operand(const std::string& text, const Budget& budget);

}  // namespace addiff::store
