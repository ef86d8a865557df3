#include "xmi/diagram.h"

#include "base/text.h"
#include "xmi/xml/xml_file.h"

namespace addiff::xmi {
namespace {

bool is_root_model(Element element) { return is_one_of(element.parent().tag(), {"", "XMI", "content"}); }

/// Skips the elements that XMI 1 has for properties.
Element owner_of(Element element) {
  Element owner = element.parent();
  while (owner && owner.type().empty() && owner.id().empty()) owner = owner.parent();
  return owner;
}

}  // namespace

Element scope_of(const Diagram& diagram) {
  // In UML 1.x, graphs may lie side by side and only point to the classes or operations that they describe.
  if (diagram.home.tag() == "ActivityGraph") {
    if (const Element context = diagram.home.file().find(diagram.home.reference("context"))) return context;
  }
  const bool is_activity = is_one_of(diagram.home.type(), {"Activity", "ActivityGraph", "ActivityModel"});
  return is_activity ? owner_of(diagram.home) : diagram.home;
}

model::Activity heading_of(const Diagram& diagram) {
  std::vector<std::string> names{diagram.name};
  for (Element scope = scope_of(diagram); scope && !is_root_model(scope); scope = owner_of(scope)) {
    if (const std::string_view name = scope.name(); !name.empty()) names.emplace_back(name);
  }
  std::ranges::reverse(names);
  return {.id = diagram.id, .name = diagram.name, .qualified_name = join(names, "::"), .where = diagram.home.where()};
}

}  // namespace addiff::xmi
