#pragma once

#include <string>
#include <string_view>

#include "diff/compare.h"
#include "support/sketch.h"

namespace addiff::test {

/// Compares two activities, with the built-in engine unless another is given.
diff::Outcome compared(const model::Activity& before, const model::Activity& after, const diff::Options& options = {},
                       const net::Engine* engine = nullptr);

/// The same for two sketches, as the files old.xmi and new.xmi.
diff::Outcome compared(std::string_view before, std::string_view after, const diff::Options& options = {},
                       const net::Engine* engine = nullptr);

/// The verdict, then each witness: "changed; old: a b when n = 1; new: a (end)". Or "error: " and the first error.
std::string summary(const diff::Outcome& outcome);

/// The codes of the warnings, with blanks between them.
std::string warning_codes(const diff::Outcome& outcome);

}  // namespace addiff::test
