#pragma once

#include <atomic>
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
  /// Set once `auto` has given a problem to the built-in engine although NuSMV is there.
  std::shared_ptr<const std::atomic<bool>> fell_back = std::make_shared<std::atomic<bool>>();
};

/// Throws Error if NuSMV is asked for and missing, or is there and does not start.
ChosenEngine choose_engine(const EngineOptions& options, const Budget& budget);

}  // namespace addiff::diff
