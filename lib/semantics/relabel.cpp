#include "semantics/relabel.h"

#include "semantics/tidy.h"

namespace addiff::semantics {

void rename_steps(Reading& reading, StepKind kind, const std::map<std::string, std::string>& new_keys) {
  const auto rename = [&](Step& step) {
    const auto found = new_keys.find(step.key);
    if (step.kind == kind && found != new_keys.end()) step.key = found->second;
  };
  for (Node& node : reading.diagram.nodes) rename(node.step);
  for (Unmodelled& item : reading.unmodelled) {
    for (Step* step : {&item.anchor, &item.before, &item.after, &item.guard}) rename(*step);
  }
  for (Feeds::Party& pin : reading.feeds.pins) rename(pin.step);
  for (Feeds::Link& data : reading.feeds.data) {
    rename(data.giver.step);
    rename(data.taker.step);
  }
  for (Feeds::Link& ending : reading.feeds.endings) rename(ending.giver.step);
  if (!reading.feeds.unfed) return;
  for (Feeds::Party& action : *reading.feeds.unfed) rename(action.step);
}

void hide_steps(Diagram& diagram, StepKind kind, const std::set<std::string>& keys) {
  if (keys.empty()) return;
  for (Node& node : diagram.nodes) {
    if (node.kind == Kind::Step && node.step.kind == kind && keys.contains(node.step.key)) node.silent = true;
  }
  tidy(diagram);
}

}  // namespace addiff::semantics
