#include "report/html/dot.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/containers.h"

namespace addiff::report {
namespace {

/// An empty label that takes up the room of the real one.
std::string room_for(const Label& label) {
  if (label.lines.empty()) return R"("")";
  return fmt::format(R"(<<table border="0" cellpadding="0" cellspacing="0"><tr>)"
                     R"(<td width="{:.0f}" height="{:.0f}"></td></tr></table>>)",
                     label.box.width + 12, label.box.height);
}

std::string_view outline_of(Symbol symbol) {
  if (symbol == Symbol::Diamond) return "diamond";
  const bool round = symbol == Symbol::Initial || symbol == Symbol::ActivityFinal || symbol == Symbol::FlowFinal;
  return round ? "circle" : "box";
}

/// An edge cannot end at a cluster, so a structured node has two unseen nodes: n at its top and x at its bottom.
std::string node_statement(const Shape& shape, int index) {
  if (shape.symbol == Symbol::Pin) return "";
  if (shape.symbol == Symbol::Frame) return fmt::format("n{0} [shape=point]; x{0} [shape=point];\n", index);
  return fmt::format("n{} [shape={}, width={:.3f}, height={:.3f}];\n", index, outline_of(shape.symbol),
                     shape.box.width / kPointsPerInch, shape.box.height / kPointsPerInch);
}

std::string edge_statement(const Figure& figure, int index) {
  const Line& line = figure.lines[index];
  const int source = figure.shapes[line.source].host;
  const int target = figure.shapes[line.target].host;
  const auto seen_from_outside = [&](int end, int far_end) {
    return figure.shapes[end].symbol == Symbol::Frame && !figure.holds(figure.shapes[end].frame, far_end);
  };
  const bool leaves = seen_from_outside(source, target);
  const bool enters = seen_from_outside(target, source);
  const bool to_bottom = figure.shapes[target].symbol == Symbol::Frame && !enters;
  std::string text = fmt::format("{}{} -> {}{} [id=e{}, label={}", leaves ? 'x' : 'n', source, to_bottom ? 'x' : 'n',
                                 target, index, room_for(line.label));
  if (leaves) text += fmt::format(", ltail=cluster{}", figure.shapes[source].frame);
  if (enters) text += fmt::format(", lhead=cluster{}", figure.shapes[target].frame);
  return text + "];\n";
}

/// Unseen edges that keep a structured node's content between its top and its bottom.
std::string spine_of(const Figure& figure, int structured) {
  std::string text;
  for (int i = 0; i < count_of(figure.shapes); ++i) {
    if (i == structured || !figure.holds(figure.shapes[structured].frame, i)) continue;
    text += fmt::format("n{0} -> n{1} [style=invis, weight=0]; n{1} -> x{0} [style=invis, weight=0];\n", structured, i);
  }
  return text;
}

std::string clusters_of(const Figure& figure) {
  std::vector<std::string> contents(figure.frames.size());
  for (int i = 0; i < count_of(figure.shapes); ++i) {
    const Shape& shape = figure.shapes[i];
    if (shape.frame == kNone) continue;
    contents[shape.frame] += fmt::format("n{}; ", i);
    if (shape.symbol == Symbol::Frame) contents[shape.frame] += fmt::format("x{}; ", i);
  }
  std::string outermost;
  for (int i = count_of(figure.frames) - 1; i >= 0; --i) {
    const Frame& frame = figure.frames[i];
    std::string& around = frame.parent == kNone ? outermost : contents[frame.parent];
    around.insert(
        0, fmt::format("subgraph cluster{} {{ margin=14; label={}; {}}}\n", i, room_for(frame.label), contents[i]));
  }
  return outermost;
}

}  // namespace

std::string to_dot(const Figure& figure) {
  std::string text =
      "digraph {\n"
      "graph [newrank=true, compound=true, nodesep=0.4, ranksep=0.36];\n"
      "node [fixedsize=true, label=\"\"];\n"
      "edge [dir=none];\n";
  // Graphviz breaks loops in the order in which it meets the nodes, so the initial nodes come first.
  for (const bool initial : {true, false}) {
    for (int i = 0; i < count_of(figure.shapes); ++i)
      if ((figure.shapes[i].symbol == Symbol::Initial) == initial) text += node_statement(figure.shapes[i], i);
  }
  text += clusters_of(figure);
  for (int i = 0; i < count_of(figure.lines); ++i) text += edge_statement(figure, i);
  for (int i = 0; i < count_of(figure.shapes); ++i)
    if (figure.shapes[i].symbol == Symbol::Frame) text += spine_of(figure, i);
  return text + "}\n";
}

}  // namespace addiff::report
