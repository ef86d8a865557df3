#pragma once

#include <string>

namespace addiff::xmi {

/// Rewrites, at the same length, the references that would not give UTF-8. Java tools write a character beyond
/// 16 bits as two surrogates, which become that character; any other bad one becomes U+FFFD, and zero a tab.
void mend_character_references(std::string& xml);

}  // namespace addiff::xmi
