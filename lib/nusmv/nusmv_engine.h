#pragma once

#include <utility>

#include "net/problem.h"
#include "nusmv/program.h"
#include "smv/product.h"

namespace addiff::nusmv {

/// Writes each problem as an SMV product, and has one run of NuSMV answer them all.
class NuSmvEngine : public net::Engine {
 public:
  NuSmvEngine(Program program, smv::Logic logic) : program_(std::move(program)), logic_(logic) {}

  std::vector<net::Answer> solve(const std::vector<net::Problem>& problems, const net::Context& context) const override;

 private:
  Program program_;
  smv::Logic logic_;
};

}  // namespace addiff::nusmv
