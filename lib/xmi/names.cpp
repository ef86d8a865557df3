#include "xmi/names.h"

#include <vector>

#include "base/text.h"

namespace addiff::xmi {
namespace {

bool is_root_model(Element element) { return is_one_of(element.parent().tag(), {"", "XMI", "content"}); }

}  // namespace

std::string qualified_name(Element scope, std::string_view name) {
  std::vector<std::string> parts{std::string(name)};
  for (; scope && !is_root_model(scope); scope = scope.parent()) {
    // XMI 1 has an element for each property, which has no name and may have thousands of children.
    if (scope.type().empty() && scope.id().empty()) continue;
    if (!scope.name().empty()) parts.emplace_back(scope.name());
  }
  std::ranges::reverse(parts);
  return join(parts, "::");
}

}  // namespace addiff::xmi
