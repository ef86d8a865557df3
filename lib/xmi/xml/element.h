#pragma once

#include <algorithm>
#include <initializer_list>
#include <pugixml.hpp>
#include <string_view>
#include <vector>

#include "base/diagnostic.h"

namespace addiff::xmi {

class XmlFile;
class Children;

inline bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

/// "node" for "uml:node".
std::string_view without_prefix(std::string_view name);

/// A view of an XML element that hides the ways in which XMI may spell one thing: any namespace prefix, and a
/// property as an attribute or as a child. Every question to a null element has an empty answer.
class Element {
 public:
  Element() = default;
  Element(pugi::xml_node node, const XmlFile* file) : node_(node), file_(file) {}

  explicit operator bool() const { return !node_.empty(); }
  bool operator==(const Element& other) const { return node_ == other.node_; }

  /// Without its prefix. Of a dotted XMI 1 tag such as "UML:Transition.guard", only the last part.
  std::string_view tag() const;
  /// The metaclass: from xmi:type or xsi:type, or else from a tag that names one.
  std::string_view type() const;
  std::string_view id() const;
  std::string_view name() const { return text("name"); }

  std::string_view attribute(const char* name) const { return node_.attribute(name).value(); }
  /// A property's value, from an attribute or a child.
  std::string_view text(const char* property) const;
  std::string_view own_text() const { return node_.child_value(); }

  /// The id or href that this element stands for, if it is only a pointer.
  std::string_view pointer() const;
  /// The ids and hrefs that a property holds, in an attribute or in children.
  std::vector<std::string_view> references(const char* property) const;
  std::string_view reference(const char* property) const;

  Element parent() const;
  Element child(std::string_view tag) const;
  Element first_child() const;
  Element next_sibling() const;
  /// The children with a tag, or all of them.
  Children children(std::string_view tag = {}) const;

  /// For a tool's quirks, which rewrite the file before it is read.
  void set(const char* attribute, std::string_view value) const;
  void retype(std::string_view type) const;

  int line() const;
  Location where() const;
  const XmlFile& file() const { return *file_; }
  pugi::xml_node node() const { return node_; }

  struct Hash {
    std::size_t operator()(const Element& element) const { return element.node_.hash_value(); }
  };

 private:
  pugi::xml_node node_;
  const XmlFile* file_ = nullptr;
};

/// A range of sibling elements, which is its own iterator.
class Children {
 public:
  Children(Element first, std::string_view tag) : current_(first), tag_(tag) { skip_others(); }

  Children begin() const { return *this; }
  static std::default_sentinel_t end() { return {}; }
  bool operator==(std::default_sentinel_t /*end*/) const { return !current_; }
  Element operator*() const { return current_; }
  Children& operator++() {
    current_ = current_.next_sibling();
    skip_others();
    return *this;
  }

 private:
  void skip_others() {
    while (current_ && !tag_.empty() && current_.tag() != tag_) current_ = current_.next_sibling();
  }

  Element current_;
  std::string_view tag_;
};

/// Calls visit(element) for all that lies below `top`, in file order. It returns whether to look inside the element.
template <typename Visit>
void walk(Element top, Visit visit) {
  Element at = top.first_child();
  while (at) {
    Element next = visit(at) ? at.first_child() : Element();
    for (; !next && at && at != top; at = at.parent()) next = at.next_sibling();
    at = next;
  }
}

/// Whether the element holds a tool's own data, such as layout, and so no part of the UML model.
bool is_tool_data(Element element);

}  // namespace addiff::xmi
