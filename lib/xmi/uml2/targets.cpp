#include "xmi/uml2/targets.h"

#include <array>
#include <vector>

#include "base/text.h"
#include "xmi/uml2/values.h"

namespace addiff::xmi::uml2 {
namespace {

constexpr std::array kPointers = {"behavior",   "operation",     "signal",      "structuralFeature", "variable",
                                  "classifier", "newClassifier", "association", "unmarshallType"};

/// What the event is about, since tools make up the names of events themselves.
std::string event_text(Element event, Links& links) {
  std::string text = links.names_in(event, "signal");
  if (text.empty()) text = links.names_in(event, "operation");
  if (text.empty()) text = value_of(event, "changeExpression", links);
  if (text.empty()) {
    text = value_of(event, "when", links);
    if (!text.empty() && event.text("isRelative") == "true") text.insert(0, "after ");
  }
  return text.empty() ? std::string(event.name()) : text;
}

std::string trigger_text(Element trigger, Links& links) {
  const std::string_view reference = trigger.reference("event");
  if (reference.empty()) return event_text(trigger, links);  // StarUML has the event in the place of the trigger
  const Element event = links.resolve(trigger, reference);
  return event ? event_text(event, links) : std::string(fragment_of(reference));
}

}  // namespace

std::string target_of(Element action, Links& links) {
  if (action.type() == "ValueSpecificationAction") return value_of(action, "value", links);
  for (const char* property : kPointers) {
    std::string names = links.names_in(action, property);
    if (!names.empty()) return names;
  }
  std::vector<std::string> parts;
  for (const Element trigger : action.children("trigger")) {
    parts.push_back(
        trigger_text(trigger.pointer().empty() ? trigger : links.resolve(action, trigger.pointer()), links));
  }
  for (const Element end : action.children("endData")) parts.push_back(links.names_in(end, "end"));
  std::erase(parts, "");
  std::ranges::sort(parts);
  return join(parts, ", ");
}

std::string_view owner_of_target(Element action, Links& links) {
  for (const char* property : kPointers) {
    const Element owner = links.follow(action, property).parent();
    if (!owner) continue;
    for (Element above = action; above; above = above.parent()) {
      if (above == owner) return {};
    }
    return owner.name();
  }
  return {};
}

bool names_a_target(std::string_view property) {
  return property == "trigger" || std::ranges::find(kPointers, property) != kPointers.end();
}

}  // namespace addiff::xmi::uml2
