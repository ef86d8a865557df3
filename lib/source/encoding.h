#pragma once

#include <string>
#include <string_view>

#include "base/diagnostic.h"

namespace addiff::source {

bool is_utf8(std::string_view bytes);

/// The text of a file as UTF-8, without a byte-order mark. The bytes count for more than an XML declaration, which
/// is often wrong. Throws Error for an unknown encoding, and warns if it had to guess.
std::string to_utf8(const std::string& file, std::string bytes, Warnings& warnings);

/// The text with each %XX made a byte. It stays as it is if the result would not be UTF-8.
std::string percent_decoded(std::string_view text);

}  // namespace addiff::source
