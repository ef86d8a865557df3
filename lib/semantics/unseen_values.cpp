#include "semantics/unseen_values.h"

#include <algorithm>
#include <map>
#include <set>

#include "base/containers.h"
#include "base/text.h"
#include "model/lexer.h"
#include "semantics/type_check.h"

namespace addiff::semantics {
namespace {

std::string text_not_understood(const model::Activity& activity, const Wiring& wiring, const Data& data) {
  std::string text;
  for (int edge = 0; edge < count_of(activity.edges); ++edge) {
    if (!data.formal_guards[edge]) text += wiring.edges[edge].guard + "\n";
  }
  for (int node = 0; node < count_of(activity.nodes); ++node) {
    if (data.bodies[node].opaque) text += activity.nodes[node].body + "\n";
  }
  return text;
}

}  // namespace

void note_unseen_values(const model::Activity& activity, const Wiring& wiring, const model::Variables& followed,
                        Data& data) {
  if (std::ranges::all_of(activity.variables, &model::Variable::is_input)) return;
  const model::Words words(text_not_understood(activity, wiring, data));
  std::vector<std::string> pending;
  for (const auto& [key, variable] : followed) {
    if (!variable.is_input && words.mention(model::drawn_name(variable.name))) pending.push_back(key);
  }
  std::multimap<std::string, std::pair<Data::Body*, const model::Expression*>> writes;
  for (Data::Body& body : data.bodies) {
    for (const auto& [key, value] : body.assignments) writes.emplace(key, std::pair(&body, &value));
  }
  std::set<std::string> unseen;
  while (!pending.empty()) {
    const auto [key, added] = unseen.insert(std::move(pending.back()));
    pending.pop_back();
    for (auto write = writes.lower_bound(*key); added && write != writes.end() && write->first == *key; ++write) {
      write->second.first->opaque = true;
      append(pending, names_in(*write->second.second));
    }
  }
  for (const model::Variable& variable : activity.variables) {
    const std::string key = variable_key(followed, variable.name);
    if (!trim(variable.initial).empty() && (unseen.contains(key) || !followed.contains(key)))
      data.unseen_defaults.push_back(variable);
  }
}

}  // namespace addiff::semantics
