#include "policy/patterns.h"

#include <fnmatch.h>

#include <algorithm>

#include "base/containers.h"

namespace addiff::policy {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> names_in(const fs::path& path) {
  std::vector<std::string> names;
  for (const fs::path& name : path.relative_path()) {
    if (!name.empty() && name != ".") names.push_back(name.string());
  }
  return names;
}

bool matches(const std::string& pattern, const std::vector<std::string>& names) {
  const bool at_any_depth = pattern.find('/') >= pattern.size() - 1;
  // reached[i]: the parts of the pattern so far can match the first i names.
  std::vector<bool> reached(names.size() + 1, at_any_depth);
  reached[0] = true;
  for (const std::string& part : names_in(pattern)) {
    std::vector<bool> next(reached.size());
    next[0] = part == "**" && reached[0];
    for (std::size_t i = 0; i < names.size(); ++i) {
      next[i + 1] = part == "**" ? next[i] || reached[i + 1]
                                 : reached[i] && names[i] != ".." && fnmatch(part.c_str(), names[i].c_str(), 0) == 0;
    }
    reached = std::move(next);
  }
  return contains(reached, true);
}

}  // namespace

bool matches_any(const std::vector<std::string>& patterns, const fs::path& path) {
  const std::vector<std::string> names = names_in(path);
  return std::ranges::any_of(patterns, [&](const std::string& pattern) { return matches(pattern, names); });
}

}  // namespace addiff::policy
