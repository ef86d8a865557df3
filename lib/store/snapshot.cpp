#include "store/snapshot.h"

#include <array>

#include "base/containers.h"
#include "base/text.h"
#include "xmi/sniff.h"

namespace addiff::store {
namespace {

namespace fs = std::filesystem;

constexpr std::uintmax_t kLargestOfUnknownKind = std::uintmax_t{64} << 20U;

// Only what is never a model is listed, so that a model with an unusual extension is still found by its content.
constexpr std::array kOtherExtensions = std::to_array<std::string_view>(
    {".a",   ".c",   ".cc",   ".class", ".cpp", ".cs",  ".css", ".csv",  ".di",       ".dll",  ".docx", ".exe",
     ".gif", ".go",  ".gz",   ".h",     ".hpp", ".htm", ".ico", ".jar",  ".java",     ".jpeg", ".jpg",  ".js",
     ".kt",  ".md",  ".mp4",  ".o",     ".pdf", ".png", ".py",  ".pyc",  ".notation", ".pptx", ".rs",   ".sh",
     ".so",  ".svg", ".toml", ".ts",    ".ttf", ".xz",  ".yml", ".yaml", ".html",     ".xlsx"});

}  // namespace

bool may_be_model(std::string_view path, std::uintmax_t size) {
  const std::string name = fs::path(path).filename().string();
  if (name.starts_with("._") || name.starts_with(".#")) return false;  // macOS's attributes and editors' locks
  const std::string extension = match_key(fs::path(name).extension().string());
  if (xmi::has_model_extension(name) || extension == ".xml") return true;
  return size <= kLargestOfUnknownKind && !contains(kOtherExtensions, extension);
}

std::string joined(const fs::path& folder, const fs::path& path) {
  std::string result = (folder / path).lexically_normal().generic_string();
  if (result.size() > 1 && result.ends_with('/')) result.pop_back();
  return result == "." ? "" : result;
}

bool is_within(const fs::path& path, const fs::path& folder) {
  const fs::path relative = path.lexically_relative(folder);
  return !relative.empty() && *relative.begin() != "..";
}

}  // namespace addiff::store
