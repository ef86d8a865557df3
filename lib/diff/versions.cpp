#include "diff/versions.h"

#include <algorithm>
#include <map>

#include "base/text.h"
#include "semantics/inlining.h"
#include "semantics/names.h"
#include "semantics/relabel.h"

namespace addiff::diff {
namespace {

using semantics::StepKind;

/// A value that `--input` fixes must be among those that addiff chose for an input without a domain.
void admit_fixed_values(model::Variables& variables, const Options& options) {
  for (const auto& [name, text] : options.inputs) {
    const auto found = variables.find(variables.contains(name) ? name : match_key(name));
    if (found == variables.end() || !found->second.is_input || found->second.extent == model::Extent::Declared)
      continue;
    model::TypedVariable& variable = found->second;
    const auto same = [&, &text = text](const std::string& literal) { return match_key(literal) == match_key(text); };
    if (variable.sort == model::Sort::Enumeration && std::ranges::none_of(variable.literals, same))
      variable.literals.push_back(text);
    const auto only = model::type_named(join({text, text}, ".."));
    if (variable.sort == model::Sort::Integer && only &&
        model::Interval{-model::kLargestNumber, model::kLargestNumber}.contains({only->low, only->low})) {
      variable.range = hull(variable.range, {only->low - 1, only->low + 1});
    }
  }
}

/// Under `--partitions`, a name that says no partition stands for the action in each.
void match_in_any_partition(const model::Activity& activity, std::set<std::string>& hidden,
                            std::map<std::string, std::string>& new_keys) {
  for (const model::Node& node : activity.nodes) {
    if (node.kind != model::NodeKind::Action || node.partitions.empty()) continue;
    std::string key = semantics::step_of(node, false).key;
    const std::string partition = semantics::step_of(node, true).key.substr(key.size());
    if (const auto renamed = new_keys.find(key); renamed != new_keys.end()) {
      new_keys.emplace(key + partition, renamed->second + partition);
      key = renamed->second;
    }
    if (hidden.contains(key)) hidden.insert(key + partition);
  }
}

}  // namespace

Version read_version(const std::shared_ptr<const model::Document>& document, const model::Activity& activity, Side side,
                     const Options& options, const Budget& budget) {
  if (activity.fault) throw Error(activity.fault->where(), activity.fault->cause());
  Version version{{document, &activity}};
  if (options.inline_calls)
    version.drawn = std::make_shared<model::Activity>(semantics::inline_calls(activity, *document, budget));
  version.reading = interpret(*version.drawn, options.reading, budget);
  admit_fixed_values(version.reading.diagram.variables, options);

  std::map<std::string, std::string> new_keys;
  for (const auto& [old_name, new_name] : options.renames) new_keys[match_key(old_name)] = match_key(new_name);
  std::set<std::string> hidden;
  for (const std::string& name : options.hidden) {
    hidden.insert(new_keys.contains(match_key(name)) ? new_keys[match_key(name)] : match_key(name));
  }
  // A name that is nobody's new name is one with its replacement in both versions, so that a rename that stays in
  // the configuration does no harm once both versions have the same name.
  if (side == kNew) {
    for (const auto& [old_name, new_name] : options.renames) new_keys.erase(match_key(new_name));
  }
  if (options.reading.partitions) match_in_any_partition(*version.drawn, hidden, new_keys);
  if (!new_keys.empty()) {
    for (const StepKind kind : {StepKind::Action, StepKind::Guard}) rename_steps(version.reading, kind, new_keys);
  }
  hide_steps(version.reading.diagram, StepKind::Action, hidden);
  return version;
}

std::set<std::string> inlined_activities(const model::Document& document) {
  std::set<std::string> called;
  for (const model::Activity& activity : document.activities) {
    for (const model::Node& node : activity.nodes) {
      if (!node.called_activity.empty() && node.called_activity != activity.id) called.insert(node.called_activity);
    }
  }
  return called;
}

}  // namespace addiff::diff
