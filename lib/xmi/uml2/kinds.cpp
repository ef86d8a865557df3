#include "xmi/uml2/kinds.h"

#include <array>
#include <utility>

namespace addiff::xmi::uml2 {
namespace {

using model::NodeKind;
using Entry = std::pair<std::string_view, NodeKind>;

constexpr auto kNodeTypes = std::to_array<Entry>({
    {"InitialNode", NodeKind::Initial},
    {"ActivityFinalNode", NodeKind::ActivityFinal},
    {"FinalNode", NodeKind::ActivityFinal},
    {"FlowFinalNode", NodeKind::FlowFinal},
    {"DecisionNode", NodeKind::Decision},
    {"MergeNode", NodeKind::Merge},
    {"ForkNode", NodeKind::Fork},
    {"JoinNode", NodeKind::Join},
    {"ObjectNode", NodeKind::Object},
    {"CentralBufferNode", NodeKind::Object},
    {"ExpansionNode", NodeKind::Object},
    {"DataStoreNode", NodeKind::DataStore},
    {"ActivityParameterNode", NodeKind::InputParameter},
    {"StructuredActivityNode", NodeKind::Structured},
    {"SequenceNode", NodeKind::Structured},
    {"LoopNode", NodeKind::Structured},
    {"ConditionalNode", NodeKind::Structured},
    {"ExpansionRegion", NodeKind::Structured},
    {"ActivityNode", NodeKind::Action},
});

}  // namespace

bool is_edge(Element element) {
  return is_one_of(element.tag(), {"edge", "containedEdge"}) ||
         is_one_of(element.type(), {"ControlFlow", "ObjectFlow", "ActivityEdge", "InterruptFlow"});
}

bool is_partition(Element element) {
  const std::string_view type = element.type();
  return type == "ActivityPartition" || (type.empty() && is_one_of(element.tag(), {"partition", "subpartition"}));
}

bool is_region(Element element) { return element.type() == "InterruptibleActivityRegion"; }

bool is_handler(Element element) { return element.tag() == "handler" || element.type() == "ExceptionHandler"; }

std::optional<NodeKind> pin_kind(Element element) {
  const std::string_view type = element.type();
  if (type == "OutputPin") return NodeKind::OutputPin;
  if (is_one_of(type, {"InputPin", "ValuePin", "ActionInputPin"})) return NodeKind::InputPin;
  if (!type.empty() && !type.ends_with("Pin")) return std::nullopt;
  // Eclipse leaves out a type that the property implies.
  const std::string_view tag = element.tag();
  if (is_one_of(tag,
                {"result", "output", "outputValue", "returnInformation", "structuredNodeOutput", "loopVariable"})) {
    const bool replies = tag == "returnInformation" && element.parent().type() == "ReplyAction";
    return replies ? NodeKind::InputPin : NodeKind::OutputPin;
  }
  const bool is_input = is_one_of(
      tag, {"argument", "input", "inputValue", "target", "object", "value", "insertAt", "removeAt", "first", "second",
            "exception", "request", "replyValue", "collection", "structuredNodeInput", "loopVariableInput"});
  return is_input || !type.empty() ? std::optional(NodeKind::InputPin) : std::nullopt;
}

std::optional<NodeKind> node_kind(Element element) {
  const std::string_view type = element.type();
  if (type.ends_with("Action")) return NodeKind::Action;
  const auto known = std::ranges::find(kNodeTypes, type, &Entry::first);
  if (known != kNodeTypes.end()) return known->second;
  if (type.ends_with("Pin")) return std::nullopt;
  const std::string_view tag = element.tag();
  if (tag == "structuredNode") return NodeKind::Structured;
  if (is_one_of(tag, {"node", "ownedNode", "containedNode", "executableNode"})) return NodeKind::Action;
  return std::nullopt;
}

}  // namespace addiff::xmi::uml2
