#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace addiff::policy {

/// Whether a pattern matches the relative path or a folder that holds it. As in .gitignore, `*`, `?` and `[a-z]` stay
/// within a name, `**` spans folders, and a pattern with no slash before its end matches at any depth.
bool matches_any(const std::vector<std::string>& patterns, const std::filesystem::path& path);

}  // namespace addiff::policy
