#pragma once

#include <map>
#include <string>
#include <string_view>
#include <unordered_map>

#include "xmi/reader.h"
#include "xmi/xml/xml_file.h"

namespace addiff::xmi {

/// Follows references, within a file and into the local files beside it. Each of those is read once, when first
/// needed, and one that is missing or broken gives one warning.
class Links {
 public:
  /// `own` is what the user's file unpacked to.
  Links(const Files& own, const Neighbours& neighbours, const Budget& budget, Warnings& warnings);

  /// The element that an id or href, written in `from`, points to. Null if there is none.
  Element resolve(Element from, std::string_view reference);
  Element follow(Element from, const char* property) { return resolve(from, from.reference(property)); }

  /// The name of what a reference points to. If that is not there, the id, so that another target still differs.
  std::string name_of(Element from, std::string_view reference);
  /// The names of all that a property points to, joined by commas.
  std::string names_in(Element from, const char* property);

  const Budget& budget() const { return budget_; }

 private:
  static Element find_in(const Files& files, std::string_view id);
  /// The warning for a file that cannot be read fails `--strict` only once the file is `needed`.
  const Files& open(Element from, std::string_view address, bool needed);
  Files load(Element from, const std::string& path);

  const Files& own_;
  const Neighbours& neighbours_;
  const Budget& budget_;
  Warnings& warnings_;
  /// By path from the main file's folder. Empty for a file that could not be read.
  std::map<std::string, Files> others_;
  /// Indexes into the warnings, by the same paths.
  std::map<std::string, std::size_t> warning_of_;
  std::unordered_map<const XmlFile*, std::string> paths_;
};

/// What follows the "#" of an href, or all of an id.
std::string_view fragment_of(std::string_view reference);

}  // namespace addiff::xmi
