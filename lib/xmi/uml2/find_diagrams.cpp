#include "xmi/uml2/diagram.h"

namespace addiff::xmi::uml2 {

std::vector<Diagram> find_diagrams(const XmlFile& file, Links& /*links*/) {
  std::vector<Diagram> diagrams;
  walk(file.top(), [&](Element element) {
    if (is_tool_data(element) || !element.pointer().empty()) return false;
    if (element.type() != "Activity") return true;
    Diagram diagram{element, std::string(element.id()), std::string(element.name())};
    for (const Element child : element.children()) diagram.members.push_back(child);
    diagrams.push_back(std::move(diagram));
    return true;
  });
  return diagrams;
}

}  // namespace addiff::xmi::uml2
