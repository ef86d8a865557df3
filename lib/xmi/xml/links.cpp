#include "xmi/xml/links.h"

#include "base/text.h"

namespace addiff::xmi {

std::string_view fragment_of(std::string_view reference) {
  const std::size_t hash = reference.find('#');
  if (hash == std::string_view::npos) return reference;
  const std::string_view fragment = reference.substr(hash + 1);
  return fragment.substr(0, fragment.find('?'));  // Rational appends the qualified name
}

Links::Links(const XmlFile& main, const Neighbours& neighbours, const Budget& budget, Warnings& warnings)
    : main_(main), neighbours_(neighbours), budget_(budget), warnings_(warnings) {}

Element Links::resolve(Element from, std::string_view reference) {
  if (reference.empty()) return {};
  return from.file().find(fragment_of(reference));
}

std::string Links::name_of(Element from, std::string_view reference) {
  const Element found = resolve(from, reference);
  return std::string(found ? found.name() : fragment_of(reference));
}

std::string Links::names_in(Element from, const char* property) {
  std::vector<std::string> names;
  for (const std::string_view reference : from.references(property)) names.push_back(name_of(from, reference));
  return join(names, ", ");
}

}  // namespace addiff::xmi
