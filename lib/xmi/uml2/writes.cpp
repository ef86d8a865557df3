#include "xmi/uml2/writes.h"

#include <algorithm>
#include <set>
#include <unordered_set>

#include "base/text.h"
#include "model/lexer.h"
#include "xmi/uml2/values.h"
#include "xmi/uml2/variables.h"

namespace addiff::xmi::uml2 {
namespace {

using model::kNone;

int variable_written_by(Element action, Graph& graph) {
  if (action.type().starts_with("Read")) return kNone;
  const auto written = [&](const char* property) {
    return Graph::look_up(graph.variable_index, graph.links.follow(action, property));
  };
  return std::max(written("variable"), written("structuralFeature"));
}

std::vector<Element> behaviours_called_by(Element action, Links& links) {
  std::vector<Element> called{links.follow(action, "behavior")};
  const Element operation = links.follow(action, "operation");
  for (const std::string_view method : operation.references("method"))
    called.push_back(links.resolve(operation, method));
  std::erase(called, Element());
  return called;
}

/// Code may write any local that it mentions, unless its behaviour has a variable of that name.
void add_writes_in(Element behaviour, Graph& graph, std::set<int>& written, std::vector<Element>& called) {
  std::string code = body_of(behaviour);
  std::set<std::string> own;
  walk(behaviour, [&](Element part) {
    if (is_local(part) || is_parameter(part)) own.insert(match_key(part.name()));
    if (!part.type().ends_with("Action")) return !is_tool_data(part) && part.tag() != "ownedBehavior";
    written.insert(variable_written_by(part, graph));
    code += "\n" + body_of(part);
    for (const Element next : behaviours_called_by(part, graph.links)) called.push_back(next);
    return false;
  });
  const model::Words words(code);
  for (std::size_t index = 0; index < graph.activity.variables.size(); ++index) {
    const model::Variable& variable = graph.activity.variables[index];
    if (!own.contains(match_key(variable.name)) && words.mention(variable.name))
      written.insert(static_cast<int>(index));
  }
}

std::set<int> variables_written_during(Element call, Graph& graph) {
  std::set<int> written;
  std::unordered_set<Element, Element::Hash> seen;
  for (std::vector<Element> called = behaviours_called_by(call, graph.links); !called.empty();) {
    graph.links.budget().check();
    const Element behaviour = called.back();
    called.pop_back();
    if (seen.insert(behaviour).second) add_writes_in(behaviour, graph, written, called);
  }
  written.erase(kNone);
  return written;
}

}  // namespace

void find_other_writes(Graph& graph) {
  model::Activity& activity = graph.activity;
  if (std::ranges::all_of(activity.variables, &model::Variable::is_input)) return;
  for (const Element node : graph.nodes) {
    if (const int variable = variable_written_by(node, graph); variable != kNone)
      activity.variables[variable].written_opaquely = true;
    for (const int variable : variables_written_during(node, graph)) {
      if (!activity.variables[variable].is_input)
        activity.callee_writes.push_back({graph.node_at(node), activity.variables[variable].name});
    }
  }
}

}  // namespace addiff::xmi::uml2
