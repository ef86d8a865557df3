#pragma once

#include <string>
#include <vector>

#include "model/activity.h"
#include "xmi/xml/links.h"

namespace addiff::xmi::uml2 {

/// Where in a file one activity is. Some tools scatter its parts over a package.
struct Diagram {
  /// The activity, or the package if the file has no element for it.
  Element home;
  std::string id;
  std::string name;
  /// Nodes, edges, groups and variables. What they hold belongs to the diagram too.
  std::vector<Element> members;
};

/// Every activity of a file, and of the files that hold its packages.
std::vector<Diagram> find_diagrams(const XmlFile& file, Links& links);

model::Activity read_diagram(const Diagram& diagram, Links& links);

}  // namespace addiff::xmi::uml2
