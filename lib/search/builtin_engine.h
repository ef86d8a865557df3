#pragma once

#include "net/problem.h"

namespace addiff::search {

/// Searches the product of the two versions state by state, shortest traces first. Each state carries the set of
/// inputs under which it is reached, so no input value is ever enumerated.
class BuiltinEngine : public net::Engine {
 public:
  std::vector<net::Answer> solve(const std::vector<net::Problem>& problems, const net::Context& context) const override;
};

}  // namespace addiff::search
