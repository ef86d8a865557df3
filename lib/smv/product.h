#pragma once

#include <map>
#include <string>
#include <vector>

#include "net/problem.h"

namespace addiff::smv {

enum class Logic { Invariant, Ctl, Ltl };

/// A set of states that the product is asked never to reach. A counterexample is the way there.
struct Goal {
  enum class Kind { Difference, Probe, Cut };
  Kind kind = Kind::Difference;
  /// The definition's name, which is also in NuSMV's answer.
  std::string name;
  /// For a difference: this version alone offers this step.
  Side side = kOld;
  net::Label label = net::kEnd;
  /// For a probe: an index into Problem::probes.
  int probe = 0;
};

/// Both versions in lockstep, with one query for each goal.
struct Product {
  /// Ready to run in NuSMV.
  std::string text;
  std::vector<Goal> goals;
  /// What the values of the input variable `step` stand for. Any other value is no step.
  std::map<std::string, net::Label> steps;
  /// The input space's bit that each frozen variable stands for.
  std::map<std::string, int> input_bits;
};

/// A version needs its sets of states listed, and has more of them than NuSMV can take.
class TooManySets : public LimitReached {
 public:
  using LimitReached::LimitReached;
};

struct Form {
  Logic logic = Logic::Invariant;
  int most_sets = 20'000;
  /// Without comments and the model's names, so that problems which differ only in names have the same text.
  bool anonymous = false;
};

/// Throws LimitReached.
Product write_product(const net::Problem& problem, const Form& form, const net::Context& context);

}  // namespace addiff::smv
