#include "xmi/tools/encoded_names.h"

#include <string>

#include "source/encoding.h"

namespace addiff::xmi {
namespace {

bool holds_text(std::string_view property) {
  return is_one_of(property, {"name", "value", "body", "guard", "weight", "specification"});
}

std::string decoded(std::string text, Blank blank) {
  if (blank == Blank::AsPlus) std::ranges::replace(text, '+', ' ');
  return source::percent_decoded(text);
}

/// An encoder leaves no blank and no operator, so "n%20==0" and "50% off" are safe.
void decode_if_evident(std::string& name) {
  if (name.find('%') == std::string::npos || name.find_first_of(" =<>&|") != std::string::npos) return;
  std::string plain = source::percent_decoded(name);
  if (std::ranges::any_of(plain, [](unsigned char byte) { return byte == ' ' || byte >= 0x80; }))
    name = std::move(plain);
}

}  // namespace

void decode_texts(XmlFile& file, Blank blank) {
  walk(file.top(), [&](Element element) {
    for (const auto& [name, value] : element.attributes()) {
      if (holds_text(name)) file.set(element, name, decoded(std::string(value), blank));
    }
    if (holds_text(element.tag())) file.set_text(element, decoded(std::string(element.own_text()), blank));
    return !is_tool_data(element);
  });
}

void decode_evident_names(model::Activity& activity) {
  decode_if_evident(activity.name);
  decode_if_evident(activity.qualified_name);
  for (model::Node& node : activity.nodes) {
    decode_if_evident(node.name);
    decode_if_evident(node.target);
    for (std::string& partition : node.partitions) decode_if_evident(partition);
  }
  for (model::Edge& edge : activity.edges) {
    decode_if_evident(edge.name);
    decode_if_evident(edge.guard);
  }
}

}  // namespace addiff::xmi
