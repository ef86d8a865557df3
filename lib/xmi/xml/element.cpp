#include "xmi/xml/element.h"

#include <cstring>
#include <string>

#include "base/text.h"
#include "xmi/xml/xml_file.h"

namespace addiff::xmi {
namespace {

/// "xmi:NAME" under any prefix, or of XMI 1's "xmi.NAME".
pugi::xml_attribute xmi_attribute(pugi::xml_node node, std::string_view name) {
  for (pugi::xml_attribute attribute = node.first_attribute(); attribute; attribute = attribute.next_attribute()) {
    const std::string_view full = attribute.name();
    if (full.size() <= name.size() || !full.ends_with(name)) continue;
    const std::string_view prefix = full.substr(0, full.size() - name.size());
    if ((prefix.back() == ':' && prefix != "xmlns:") || prefix == "xmi.") return attribute;
  }
  return {};
}

pugi::xml_node element_from(pugi::xml_node node) {
  while (node && node.type() != pugi::node_element) node = node.next_sibling();
  return node;
}

/// Splits a list of references. Eclipse may put a type before an href, as in "uml:Class other.uml#id".
void split_references(std::string_view list, std::vector<std::string_view>& references) {
  while (!(list = trim(list)).empty()) {
    const std::string_view word = list.substr(0, list.find(' '));
    list.remove_prefix(word.size());
    if (!word.starts_with("uml:")) references.push_back(word);
  }
}

}  // namespace

std::string_view without_prefix(std::string_view name) { return name.substr(name.rfind(':') + 1); }

std::string_view Element::tag() const {
  const char* start = node_.name();
  const char* end = start;
  for (; *end != '\0'; ++end) {
    if (*end == ':' || *end == '.') start = end + 1;
  }
  return {start, end};
}

std::string_view Element::type() const {
  const std::string_view stated = xmi_attribute(node_, "type").value();
  if (!stated.empty()) return without_prefix(stated);
  const std::string_view own = tag();
  return !own.empty() && own.front() >= 'A' && own.front() <= 'Z' ? own : std::string_view();
}

std::string_view Element::id() const { return xmi_attribute(node_, "id").value(); }

std::string_view Element::text(const char* property) const {
  if (const pugi::xml_attribute found = node_.attribute(property)) return found.value();
  const Element holder = child(property);
  if (!holder) return {};
  return holder.own_text().empty() ? holder.attribute("xmi.value") : holder.own_text();
}

std::string_view Element::pointer() const {
  const std::string_view idref = xmi_attribute(node_, "idref").value();
  return idref.empty() ? attribute("href") : idref;
}

std::vector<std::string_view> Element::references(const char* property) const {
  std::vector<std::string_view> found;
  const std::string_view listed = attribute(property);
  if (listed.find(' ') != std::string_view::npos && file_->find(listed)) return {listed};
  split_references(listed, found);
  for (const Element holder : children(property)) {
    const std::string_view direct = holder.pointer().empty() ? holder.id() : holder.pointer();
    if (!direct.empty()) {
      found.push_back(direct);
      continue;
    }
    split_references(holder.own_text(), found);
    // XMI 1 wraps its pointers in an element for the property.
    for (const Element inner : holder.children()) {
      const std::string_view wrapped = inner.pointer().empty() ? inner.id() : inner.pointer();
      if (!wrapped.empty()) found.push_back(wrapped);
    }
  }
  return found;
}

std::string_view Element::reference(const char* property) const {
  const std::string_view plain = attribute(property);
  if (!plain.empty() && plain.find(' ') == std::string_view::npos) return plain;
  const std::vector<std::string_view> all = references(property);
  return all.empty() ? std::string_view() : all.front();
}

Element Element::parent() const {
  const pugi::xml_node above = node_.parent();
  return above.type() == pugi::node_element ? Element(above, file_) : Element();
}

Element Element::child(std::string_view tag) const { return *children(tag); }

Element Element::first_child() const { return {element_from(node_.first_child()), file_}; }

Element Element::next_sibling() const { return {element_from(node_.next_sibling()), file_}; }

Children Element::children(std::string_view tag) const { return {first_child(), tag}; }

void Element::set(const char* attribute, std::string_view value) const {
  pugi::xml_node node = node_;
  pugi::xml_attribute slot = node.attribute(attribute) ? node.attribute(attribute) : node.append_attribute(attribute);
  slot.set_value(std::string(value).c_str());
}

void Element::retype(std::string_view type) const {
  const pugi::xml_attribute stated = xmi_attribute(node_, "type");
  set(stated ? stated.name() : "xmi:type", type);
}

int Element::line() const { return *this ? file_->line_of(node_) : 0; }

Location Element::where() const { return *this ? Location{file_->name(), line()} : Location(); }

bool is_tool_data(Element element) {
  const std::string_view tag = element.tag();
  if (is_one_of(tag, {"Extension", "eAnnotations"})) return true;
  return is_one_of(tag, {"extension", "extensions"}) && std::strpbrk(element.node().name(), ":.") != nullptr;
}

}  // namespace addiff::xmi
