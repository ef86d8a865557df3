#include "store/revision.h"

#include <utility>

#include "base/diagnostic.h"
#include "xmi/sniff.h"

namespace addiff::store {
namespace {

namespace fs = std::filesystem;
using EntryKind = Repository::EntryKind;

constexpr std::uintmax_t kBatchSize = std::uintmax_t{8} << 20U;
constexpr int kMostLinks = 40;

std::string as_prefix(const std::string& folder) { return folder.empty() ? "" : folder + "/"; }

}  // namespace

Revision::Revision(std::string label, Repository repository, const std::vector<Repository::Entry>& entries)
    : Snapshot(std::move(label)), repository_(std::move(repository)) {
  for (const Repository::Entry& entry : entries) entries_.emplace_hint(entries_.end(), entry.path, entry);
}

std::optional<std::string> Revision::followed(std::string path) const {
  for (int links = 0; links < kMostLinks; ++links) {
    path = joined("", path);
    if (path.starts_with('/') || path == ".." || path.starts_with("../")) return std::nullopt;
    auto found = entries_.end();
    for (fs::path part = path; !part.empty() && found == entries_.end(); part = part.parent_path())
      found = entries_.find(part.generic_string());
    if (found == entries_.end() || found->second.kind != EntryKind::Link) return path;
    path = (fs::path(found->first).parent_path() / content_of(found->second)).generic_string() +
           path.substr(found->first.size());
  }
  return std::nullopt;
}

Snapshot::Kind Revision::kind_of(const std::string& path) const {
  const std::optional<std::string> real = followed(path);
  if (!real) return Kind::Missing;
  if (const auto found = entries_.find(*real); found != entries_.end())
    return found->second.kind == EntryKind::Submodule ? Kind::Missing : Kind::File;
  const auto next = entries_.lower_bound(as_prefix(*real));
  const bool holds_files = next != entries_.end() && next->first.starts_with(as_prefix(*real));
  return holds_files || real->empty() ? Kind::Folder : Kind::Missing;
}

Contents Revision::list(const std::string& folder) const {
  const std::string prefix = as_prefix(followed(folder).value_or(folder));
  Contents contents;
  std::vector<std::string> paths;
  std::vector<std::string> blobs;
  for (auto at = entries_.lower_bound(prefix); at != entries_.end() && at->first.starts_with(prefix); ++at) {
    const auto& [path, entry] = *at;
    if (entry.kind == EntryKind::Submodule) {
      contents.submodules.push_back(path.substr(prefix.size()));
    } else if (may_be_model(path, 0)) {
      const Kind kind = entry.kind == EntryKind::Link ? kind_of(path) : Kind::File;
      if (kind == Kind::Folder || (kind == Kind::Missing && !xmi::has_model_extension(path))) continue;
      paths.push_back(path);
      blobs.push_back(entry.object);
    }
  }
  const std::vector<std::uintmax_t> sizes = repository_.sizes_of(blobs);
  const std::lock_guard lock(mutex_);
  for (std::size_t i = 0; i < paths.size(); ++i) {
    if (!may_be_model(paths[i], sizes[i])) continue;
    contents.files.push_back(paths[i].substr(prefix.size()));
    awaited_.emplace(paths[i], sizes[i]);
  }
  return contents;
}

std::optional<std::string> Revision::read(const std::string& path) const {
  const std::optional<std::string> real = followed(path);
  const auto found = real ? entries_.find(*real) : entries_.end();
  if (found == entries_.end() || found->second.kind == EntryKind::Submodule) return std::nullopt;
  if (found->second.kind == EntryKind::Conflict) throw Error({path}, "the file has an unresolved merge conflict");
  return content_of(found->second);
}

fs::path Revision::home_of(const std::string& path) const { return joined(repository_.root(), path); }

std::string Revision::content_of(const Repository::Entry& entry) const {
  const std::lock_guard lock(mutex_);
  if (const auto found = previous_.find(entry.object); found != previous_.end()) return found->second;
  if (!latest_.contains(entry.object)) fetch_from(entry);
  return latest_.at(entry.object);
}

void Revision::fetch_from(const Repository::Entry& first) const {
  if (latest_size_ >= kBatchSize) {
    previous_ = std::exchange(latest_, {});
    latest_size_ = 0;
  }
  std::vector<std::string> blobs;
  std::uintmax_t size = 0;
  for (auto at = awaited_.find(first.path); at != awaited_.end() && size < kBatchSize; at = awaited_.erase(at)) {
    blobs.push_back(entries_.at(at->first).object);
    size += at->second;
  }
  if (blobs.empty()) blobs.push_back(first.object);
  std::vector<std::string> contents = repository_.contents_of(blobs);
  for (std::size_t i = 0; i < blobs.size(); ++i) {
    latest_size_ += contents[i].size();
    latest_[blobs[i]] = std::move(contents[i]);
  }
}

}  // namespace addiff::store
