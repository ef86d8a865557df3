#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "reduce/stand_in.h"

namespace addiff::reduce {

/// Compares independent parallel branches group by group, and the rest of the diagram with stand-ins for them.
/// Call its methods once each, in their order.
class BranchSplit {
 public:
  BranchSplit(const Both<Diagram>& diagrams, Session& session);

  /// One question for each group that differs between the versions.
  void append_changed_parts(std::vector<Question>& questions);

  /// Takes the answers to those questions from the front of the list. Puts stand-ins into the question that it was
  /// made for, wherever they are exact.
  void summarise(std::span<net::Answer>& answers, Question& question);

  /// Turns the answer to that question into the answer for the diagrams as they were.
  void add_differences(net::Answer& answer) const;

 private:
  struct Part {
    Group group;
    /// Until it is asked.
    std::optional<Question> question;
    std::optional<net::Answer> answer;
    std::vector<int> bits;
    /// The steps that each version can begin with, and under which inputs.
    Both<std::map<net::Label, InputSet>> first_steps;
    /// Neither version is through or stuck before its first step.
    bool solid = true;
  };
  struct Split {
    std::vector<Part> parts;
    bool on_cycle = false;
    bool closed = false;
    bool shares_names = false;
    StandIn stand_in;
    std::vector<int> bits;
  };

  /// Nothing for a group in which tokens can pile up.
  std::optional<Part> part_of(Group group, const Both<Diagram>& diagrams);
  bool make_stand_in(Split& split);
  Both<Diagram> with_stand_ins(Both<Diagram> diagrams) const;

  Session& session_;
  std::vector<Split> splits_;
};

}  // namespace addiff::reduce
