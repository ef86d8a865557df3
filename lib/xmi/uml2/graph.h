#pragma once

#include <unordered_map>
#include <vector>

#include "model/activity.h"
#include "xmi/xml/links.h"

namespace addiff::xmi::uml2 {

/// An activity while it is read, with the element that each of its parts came from.
struct Graph {
  model::Activity& activity;
  Links& links;

  /// In step with Activity::nodes.
  std::vector<Element> nodes;
  /// Also those that are left out of the activity.
  std::vector<Element> edges;
  std::vector<Element> partitions;
  std::vector<Element> regions;
  std::vector<Element> handlers;

  using Index = std::unordered_map<Element, int, Element::Hash>;
  Index node_index;
  Index edge_index;
  Index variable_index;

  static int look_up(const Index& index, Element element) {
    const auto found = index.find(element);
    return found == index.end() ? model::kNone : found->second;
  }
  int node_at(Element element) const { return look_up(node_index, element); }
  int edge_at(Element element) const { return look_up(edge_index, element); }
};

/// Adds a member of an activity or of the structured node `owner`, and all that it holds. Edges and groups are only
/// noted, since they may point to nodes that come later.
void add_member(Graph& graph, Element member, int owner);

/// The node that an edge or a handler ends on. Whatever that is, it becomes a node if it is not one yet.
int node_for_end(Graph& graph, Element end);

void add_edges(Graph& graph);

/// Partitions, interruptible regions and exception handlers.
void add_groups(Graph& graph);

}  // namespace addiff::xmi::uml2
