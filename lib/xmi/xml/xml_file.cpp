#include "xmi/xml/xml_file.h"

#include <fmt/core.h>

#include <bit>
#include <charconv>
#include <new>

#include "source/limits.h"
#include "xmi/xml/character_references.h"

namespace addiff::xmi {
namespace {

constexpr std::size_t kElementsBetweenChecks = 4096;

std::string_view cause_of(pugi::xml_parse_status status) {
  switch (status) {
    case pugi::status_end_element_mismatch: return "an end tag does not match its start tag";
    case pugi::status_bad_attribute: return "an attribute is malformed";
    case pugi::status_bad_start_element: return "a start tag is malformed";
    case pugi::status_bad_end_element: return "an end tag is malformed";
    case pugi::status_bad_comment: return "a comment is malformed";
    case pugi::status_bad_cdata: return "a CDATA section is malformed";
    case pugi::status_bad_doctype: return "the DOCTYPE is malformed";
    case pugi::status_no_document_element: return "it has no elements";
    default: return "a tag is malformed";
  }
}

}  // namespace

XmlFile::XmlFile(std::string name, std::string text, const Budget& budget)
    : name_(std::move(name)), text_(std::move(text)), lines_(text_) {
  mend_character_references(text_);
  parse();
  check_nesting();
  index_ids(budget);
}

void XmlFile::parse() {
  const std::size_t last_tag = text_.rfind('<');
  const std::size_t last_tag_end = text_.rfind('>');
  const std::size_t last_byte = text_.find_last_not_of(" \t\r\n");
  constexpr unsigned kOptions = pugi::parse_default | pugi::parse_embed_pcdata;
  const pugi::xml_parse_result result =
      document_.load_buffer_inplace(text_.data(), text_.size(), kOptions, pugi::encoding_utf8);
  if (result) return;
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  const std::size_t offset = std::min(static_cast<std::size_t>(result.offset), last_byte);
  const bool ran_out = offset >= last_byte || (offset >= last_tag && last_tag_end != last_byte);
  const Location where{name_, lines_.line_at(offset)};
  if (ran_out && result.status != pugi::status_no_document_element) {
    throw Error(where, "the file ends in the middle of its XML; it seems to be cut short");
  }
  throw Error(where, fmt::format("not well-formed XML: {}", cause_of(result.status)));
}

void XmlFile::check_nesting() const {
  int depth = 1;
  for (pugi::xml_node at = document_.first_child(); at;) {
    if (depth > source::kDeepestNesting) {
      throw Error({name_, line_of(at)},
                  fmt::format("elements are nested deeper than the limit of {} levels", source::kDeepestNesting));
    }
    pugi::xml_node next = at.first_child();
    for (++depth; !next && at; at = at.parent(), --depth) next = at.next_sibling();
    at = next;
  }
}

void XmlFile::index_ids(const Budget& budget) {
  std::size_t count = 0;
  walk(top(), [&](Element element) {
    if (++count % kElementsBetweenChecks == 0) budget.check();
    return !is_tool_data(element);
  });
  by_id_.resize(std::bit_ceil(count + count / 4 + 1));
  walk(top(), [&](Element element) {
    if (is_tool_data(element)) return false;
    const std::string_view id = element.id();
    if (id.empty()) return true;
    pugi::xml_node& slot = by_id_[slot_of(id)];
    if (slot) {
      repeated_.emplace(id, element);
    } else {
      slot = element.node();
    }
    return true;
  });
}

std::size_t XmlFile::slot_of(std::string_view id) const {
  const std::size_t mask = by_id_.size() - 1;
  std::size_t slot = std::hash<std::string_view>()(id) & mask;
  while (by_id_[slot] && Element(by_id_[slot], this).id() != id) slot = (slot + 1) & mask;
  return slot;
}

Element XmlFile::find(std::string_view id) const {
  if (id.empty()) return {};
  if (const pugi::xml_node found = by_id_[slot_of(id)]) return {found, this};
  return id.front() == '/' ? follow_path(id.substr(1)) : Element();
}

void XmlFile::require_unique_id(Element element) const {
  if (repeated_.empty()) return;
  const auto again = repeated_.find(element.id());
  if (again == repeated_.end()) return;
  throw Error(again->second.where(),
              fmt::format("duplicate id \"{}\", first used on line {}", again->first, find(again->first).line()));
}

void XmlFile::drop_exact_repeats() {
  std::erase_if(repeated_, [&](const auto& entry) {
    const Element first = find(entry.first);
    const Element again = entry.second;
    const auto agree_in = [&](const char* attribute) {
      return first.attribute(attribute) == again.attribute(attribute);
    };
    if (first.type() != again.type() || !agree_in("name") || !agree_in("source") || !agree_in("target")) return false;
    // It becomes a pointer to the first, since to remove it would free elements that are in the index.
    again.set("href", entry.first);
    return true;
  });
}

/// An Eclipse path: the number of a root, which may be left out, then steps down from it.
Element XmlFile::follow_path(std::string_view path) const {
  std::string_view step = path.substr(0, path.find('/'));
  Element at = root().tag() == "XMI" ? follow_step(root(), fmt::format("@.{}", step.empty() ? "0" : step)) : root();
  while (at && step.size() < path.size()) {
    path.remove_prefix(step.size() + 1);
    step = path.substr(0, path.find('/'));
    if (!step.empty()) at = follow_step(at, step);
  }
  return at;
}

/// A step is "@tag.position", "@tag" or a name. "@.position" counts all children.
Element XmlFile::follow_step(Element from, std::string_view step) const {
  const auto [entry, is_new] = path_cache_.try_emplace(from);
  ChildrenByTag& children = entry->second;
  if (is_new) {
    for (const Element child : from.children()) {
      children[""].push_back(child);
      if (!child.tag().empty()) children[child.tag()].push_back(child);
      if (!child.name().empty() && child.name() != child.tag()) children[child.name()].push_back(child);
    }
  }
  std::size_t position = 0;
  if (step.starts_with('@')) {
    const std::size_t dot = std::min(step.find('.'), step.size());
    if (dot < step.size() &&
        std::from_chars(step.data() + dot + 1, step.data() + step.size(), position).ec != std::errc()) {
      return {};
    }
    step = step.substr(1, dot - 1);
  }
  const auto found = children.find(step);
  return found != children.end() && position < found->second.size() ? found->second[position] : Element();
}

int XmlFile::line_of(pugi::xml_node node) const {
  if (node.type() != pugi::node_element) node = node.parent();
  const std::ptrdiff_t offset = node.offset_debug();
  return offset < 0 ? 0 : lines_.line_at(static_cast<std::size_t>(offset));
}

}  // namespace addiff::xmi
