#pragma once

#include <string>
#include <string_view>

// Says what a file is when it is not what it should be, where a parser could only say that it is malformed.
namespace addiff::source {

/// Throws Error for a file past the size limit, a picture, a database and other binary formats.
void reject_bad_bytes(const std::string& file, std::string_view bytes);

/// Throws Error for UTF-8 text that is empty, a Git LFS pointer or an unresolved merge.
void reject_bad_text(const std::string& file, std::string_view text);

}  // namespace addiff::source
