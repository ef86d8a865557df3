#pragma once

#include <string>

#include "report/html/figure.h"

namespace addiff::report {

/// Graphviz measures nodes in inches, and all else in points, which are taken as pixels.
constexpr double kPointsPerInch = 72;

/// The figure in Graphviz's language. It holds only sizes and numbers, so no text from a model reaches Graphviz.
/// Shape 3 is the node n3, line 3 the edge with the id e3, and frame 3 the subgraph cluster3.
std::string to_dot(const Figure& figure);

}  // namespace addiff::report
