#pragma once

#include "base/budget.h"
#include "report/html/figure.h"

namespace addiff::report {

constexpr int kMostDrawnNodes = 500;
constexpr int kMostDrawnEdges = 1000;

/// The activity as Graphviz lays it out. Throws Error, with what the user can do, if that cannot be had.
Figure lay_out(const model::Activity& activity, const Budget& budget);

/// Mirrors the figure if its actions then stand more as they do in the other. Graphviz picks left or right by chance.
void match_sides(Figure& figure, const Figure& other);

}  // namespace addiff::report
