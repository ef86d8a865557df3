#pragma once

#include <memory>
#include <string>

#include "net/problem.h"
#include "result/result.h"
#include "smv/product.h"

namespace addiff::diff {

enum class EngineChoice { Auto, NuSmv, Builtin, Both };

struct EngineOptions {
  EngineChoice choice = EngineChoice::Auto;
  /// Empty to search for it.
  std::string nusmv;
  smv::Logic logic = smv::Logic::Invariant;
};

struct ChosenEngine {
  std::unique_ptr<const net::Engine> engine;
  result::Engine description;
};

/// Throws Error if NuSMV is asked for and missing, or is there and does not start.
ChosenEngine choose_engine(const EngineOptions& options, const Budget& budget);

}  // namespace addiff::diff
