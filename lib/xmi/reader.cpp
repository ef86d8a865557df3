#include "xmi/reader.h"

#include "xmi/tools/activitydiagram.h"
#include "xmi/uml2/diagram.h"

namespace addiff::xmi {

model::Document read_document(const std::string& file_name, std::string bytes, const Neighbours& neighbours,
                              const Budget& budget) {
  const XmlFile file(file_name, std::move(bytes), budget);
  model::Document document{.file = file_name, .dialect = "UML 2 XMI"};
  if (activitydiagram::wrote(file)) {
    document.dialect = "activitydiagram metamodel";
    document.activities = activitydiagram::read(file, budget);
    return document;
  }
  Links links(file, neighbours, budget, document.warnings);
  for (const uml2::Diagram& diagram : uml2::find_diagrams(file, links)) {
    document.activities.push_back(uml2::read_diagram(diagram, links));
  }
  return document;
}

bool looks_like_model(std::string_view file_name, std::string_view /*bytes*/) {
  return file_name.ends_with(".xmi") || file_name.ends_with(".uml");
}

}  // namespace addiff::xmi
