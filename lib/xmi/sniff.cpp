#include "xmi/sniff.h"

#include <string>

#include "base/text.h"
#include "source/archive.h"
#include "xmi/reader.h"
#include "xmi/xml/element.h"

namespace addiff::xmi {
namespace {

constexpr std::size_t kOpeningSize = 16384;

bool contains(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

std::string extension_of(std::string_view file_name) {
  const std::size_t dot = file_name.rfind('.');
  return dot == std::string_view::npos ? "" : match_key(file_name.substr(dot + 1));
}

/// The ASCII at the start of a file, which reads the same in all encodings once the zeros are gone.
std::string opening_of(std::string_view bytes) {
  std::string opening(bytes.substr(0, kOpeningSize));
  std::erase_if(opening, [](unsigned char byte) { return byte == 0 || byte >= 0x80; });
  return std::string(trim(opening));
}

bool is_layout(std::string_view opening) { return contains(opening, "/gmf/runtime/") && !contains(opening, "<uml:"); }

bool opens_as_xmi(std::string_view opening) {
  const std::size_t root = root_offset(opening);
  if (!opening.starts_with('<') || root == std::string_view::npos || is_layout(opening)) return false;
  const std::string_view element = opening.substr(root + 1);
  const std::string_view tag = without_prefix(element.substr(0, element.find_first_of(" \t\r\n/>")));
  if (tag == "uml") return contains(element, "<argo");
  if (tag != "XMI" && !is_model_tag(tag)) return false;
  const bool is_cut = !contains(element, ">");
  if (is_cut && (tag == "XMI" || element.starts_with("uml:"))) return true;
  const auto mentions = [&](std::string_view mark) { return contains(element, mark); };
  return std::ranges::any_of(
      std::initializer_list<std::string_view>{"/UML", "/uml2/", "xmi.version", "activitydiagram"}, mentions);
}

bool opens_as_staruml(std::string_view opening) {
  const bool is_json = opening.starts_with('{') || opening.starts_with("<<<<<<<");
  return is_json && contains(opening, "\"_type\"") && contains(opening, "\"Project\"") && contains(opening, "\"_id\"");
}

}  // namespace

bool has_model_extension(std::string_view file_name) {
  return is_one_of(extension_of(file_name),
                   {"xmi", "uml", "uml2", "emx", "efx", "mdxml", "mdzip", "mdj", "zargo", "activitydiagram"});
}

bool is_model_tag(std::string_view tag) { return is_one_of(tag, {"Model", "Package", "Profile", "Activity"}); }

std::size_t root_offset(std::string_view text) {
  for (std::size_t at = text.find('<'); at != std::string_view::npos && at + 1 < text.size();
       at = text.find('<', at + 1)) {
    const char next = text[at + 1];
    if ((next >= 'a' && next <= 'z') || (next >= 'A' && next <= 'Z')) return at;
    if (text.substr(at).starts_with("<!--")) at = std::min(text.find("-->", at), text.size());
  }
  return std::string_view::npos;
}

bool looks_like_model(std::string_view file_name, std::string_view bytes) {
  if (is_one_of(extension_of(file_name), {"notation", "di"})) return false;
  const std::string opening = opening_of(bytes);
  if (has_model_extension(file_name)) return !opening.starts_with("@start");  // PlantUML also uses ".uml"
  if (source::is_zip(bytes))
    return contains(bytes, kMagicDrawEntry) || (contains(opening, ".argo") && contains(bytes, ".xmi"));
  return opens_as_xmi(opening) || opens_as_staruml(opening);
}

}  // namespace addiff::xmi
