#pragma once

#include <map>
#include <vector>

#include "reduce/solve.h"

namespace addiff::reduce {

using semantics::Diagram;
using symbolic::InputSet;

/// A problem that is still in the form of diagrams.
struct Question {
  Both<Diagram> diagrams;
  std::vector<net::Probe> probes;
};

/// What the reductions of one comparison share.
class Session {
 public:
  Session(const Settings& settings, const net::Context& context) : settings_(settings), context_(context) {}

  const Settings& settings() const { return settings_; }
  const net::Context& context() const { return context_; }
  net::Label label_of(const semantics::Node& step) const { return context_.alphabet.intern(step.step); }

  /// Reduces the questions and has the engine solve what is left. The traces in the answers may hold summaries.
  std::vector<net::Answer> solve(std::vector<Question> questions, const net::Engine& engine);
  /// For a part that is the same in both versions, so that there is nothing to decide, and only a run to find.
  net::Answer run_through(Question question);

  net::Net net_of(const Diagram& diagram) const;
  /// The values that both versions take, of the inputs that the diagrams use.
  InputSet inputs_of(const Both<Diagram>& diagrams) const;
  std::vector<int> input_bits_of(const Both<Diagram>& diagrams) const;

  /// A step that stands for this run. The run alone uses the inputs that have these bits.
  net::Label add_summary(net::Trace trace, InputSet example, std::vector<int> bits);
  /// Puts the real steps in the place of each summary, and narrows the example to inputs that allow them.
  void expand(net::Evidence& evidence) const;

  /// Which of these steps can get a second token while the first still waits there, in either version.
  std::vector<bool> crowded(const Both<Diagram>& diagrams, const std::vector<net::Label>& steps) const;

 private:
  struct Summary {
    net::Trace trace;
    InputSet example;
    std::vector<int> bits;
  };

  const Settings& settings_;
  const net::Context& context_;
  std::map<net::Label, Summary> summaries_;
  int depth_ = 0;
};

}  // namespace addiff::reduce
