#include "semantics/token_shares.h"

namespace addiff::semantics {

std::optional<std::unordered_map<int, std::uint64_t>> token_shares(const Diagram& diagram, int entry,
                                                                   const std::function<bool(int)>& inside) {
  std::unordered_map<int, std::uint64_t> shares{{entry, kWholeShare}};
  struct Arrivals {
    std::size_t count = 0;
    std::uint64_t share = 0;
  };
  std::unordered_map<int, Arrivals> joins;
  for (std::vector<int> pending{entry}; !pending.empty();) {
    const int index = diagram.edges[pending.back()].target;
    std::uint64_t share = shares[pending.back()];
    pending.pop_back();
    if (!inside(index)) continue;
    const Node& node = diagram.nodes[index];
    if (node.kind == Kind::Join) {
      Arrivals& arrivals = joins[index];
      share = arrivals.share += share;
      if (share > kWholeShare) return std::nullopt;
      if (++arrivals.count < node.in.size()) continue;
    }
    const std::uint64_t parts = node.kind == Kind::Fork ? node.out.size() : 1;
    if (share < parts) return std::nullopt;
    for (const int edge : node.out) {
      const std::uint64_t part = share / parts + (edge == node.out.front() ? share % parts : 0);
      const auto [known, added] = shares.emplace(edge, part);
      if (known->second != part) return std::nullopt;
      if (added) pending.push_back(edge);
    }
  }
  return shares;
}

}  // namespace addiff::semantics
