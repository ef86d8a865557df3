#pragma once

#include <bitset>
#include <cstdint>
#include <deque>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "base/budget.h"
#include "source/line_index.h"

namespace addiff::xmi {

/// The elements of an XML text in flat arrays, in a fraction of the memory and time that a DOM takes. They are
/// numbered in file order. Number 0 is the document, and so also stands for "no child" and "no sibling".
class Tree {
 public:
  using Index = std::uint32_t;

  /// What an attribute is to XMI, under any prefix.
  enum class Role : std::uint8_t { None, Id, Type, IdRef };

  /// Each name of a tag or attribute is kept once.
  struct Name {
    std::string full;
    /// What follows the last colon or dot.
    std::string_view local;
    Role role = Role::None;
  };

  struct Text {
    std::uint32_t start = 0;
    std::uint32_t size = 0;
  };

  struct Attribute {
    Index name = 0;
    Text value;
  };

  struct Node {
    Index name = 0;
    Index parent = 0;
    Index next_sibling = 0;
    Index first_attribute = 0;
    Index attribute_count = 0;
    std::uint32_t offset = 0;
    /// All text and CDATA directly inside it.
    Text text;
  };

  /// Parses UTF-8. Throws Error if it is not well-formed or is nested too deeply. DTDs are skipped, and entities
  /// are never expanded.
  Tree(const std::string& file, std::string xml, const Budget& budget);

  Index size() const { return static_cast<Index>(nodes_.size()); }
  const Node& operator[](Index node) const { return nodes_[node]; }
  Index first_child(Index node) const { return node + 1 < size() && nodes_[node + 1].parent == node ? node + 1 : 0; }
  std::span<const Attribute> attributes(Index node) const {
    return std::span(attributes_).subspan(nodes_[node].first_attribute, nodes_[node].attribute_count);
  }
  const Name& name(Index name) const { return *names_[name]; }
  /// False if no tag or attribute has this full or local name. Readers mostly ask for what a file never uses.
  bool may_use(std::string_view name) const { return used_names_[signature(name)]; }
  std::string_view view(Text text) const {
    return text.start < kFirstAdded ? std::string_view(texts_.data() + text.start, text.size)
                                    : std::string_view(added_[text.start - kFirstAdded]);
  }
  int line(Index node) const { return lines_.line_at(nodes_[node].offset); }

  /// Views of texts stay valid, but spans of attributes do not.
  void set_attribute(Index node, std::string_view name, std::string_view value);
  void set_text(Index node, std::string_view text) { nodes_[node].text = add_text(text); }

 private:
  class Builder;

  /// A Text that starts here or later is an entry of added_.
  static constexpr std::uint32_t kFirstAdded = 0xE0000000;

  static constexpr std::size_t kSignatures = 4096;
  static std::size_t signature(std::string_view name) {
    const auto code = [](char letter) { return std::size_t{static_cast<unsigned char>(letter)}; };
    return name.empty() ? 0 : (name.size() * 961 + code(name.front()) * 31 + code(name.back())) % kSignatures;
  }

  Index intern(std::string_view name);
  Text add_text(std::string_view text);

  /// Starts as the XML, which is overwritten from the front with the values found in it.
  std::string texts_;
  source::LineIndex lines_;
  std::deque<std::string> added_;
  std::vector<Node> nodes_;
  std::vector<Attribute> attributes_;
  std::vector<std::unique_ptr<Name>> names_;
  std::unordered_map<std::string_view, Index> name_index_;
  std::bitset<kSignatures> used_names_;
};

}  // namespace addiff::xmi
