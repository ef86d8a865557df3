#include "semantics/dominators.h"

#include "base/containers.h"

namespace addiff::semantics {

// Cooper, Harvey and Kennedy's iteration.
Dominators::Dominators(const Diagram& diagram)
    : ranks_(diagram.nodes.size(), kNone), parents_(diagram.nodes.size(), kNone) {
  const std::vector<int> order = nodes_in_flow_order(diagram);
  for (int rank = 0; rank < count_of(order); ++rank) ranks_[order[rank]] = rank;
  parents_[Diagram::kStart] = Diagram::kStart;
  for (bool changed = true; changed;) {
    changed = false;
    for (const int node : order) {
      int parent = kNone;
      for (const int edge : diagram.nodes[node].in) {
        const int before = diagram.edges[edge].source;
        if (parents_[before] != kNone) parent = parent == kNone ? before : nearest_common(parent, before);
      }
      if (parent == kNone || parent == parents_[node]) continue;
      parents_[node] = parent;
      changed = true;
    }
  }
}

int Dominators::nearest_common(int one, int another) const {
  while (one != another) {
    int& later = ranks_[one] > ranks_[another] ? one : another;
    later = parents_[later];
  }
  return one;
}

}  // namespace addiff::semantics
