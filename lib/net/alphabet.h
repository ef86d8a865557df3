#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "semantics/diagram.h"

namespace addiff::net {

/// A step's number, the same in both versions.
using Label = int;

/// In a question about what is offered: any step other than `end` and `stuck`.
constexpr Label kAnyStep = -2;
constexpr Label kSilent = -1;
constexpr Label kEnd = 0;
constexpr Label kStuck = 1;
constexpr Label kStart = 2;

using Trace = std::vector<Label>;

/// Numbers the steps of one comparison, and the summaries that reductions put in the place of several steps.
class Alphabet {
 public:
  Alphabet();

  Label intern(const semantics::Step& step);
  const semantics::Step& step(Label label) const { return entries_[label].step; }
  int size() const { return static_cast<int>(entries_.size()); }

  /// A step that stands for `length` real ones. With length 0 it is only ever offered, never taken.
  Label add_summary(int length, bool compared);

  /// How many real steps it takes; 0 if no trace goes on after it.
  int length(Label label) const { return entries_[label].length; }
  int length(const Trace& trace) const;
  /// Whether it is a difference that only one version offers it.
  bool compared(Label label) const { return entries_[label].compared; }

 private:
  struct Entry {
    semantics::Step step;
    int length = 1;
    bool compared = true;
  };

  std::vector<Entry> entries_;
  std::unordered_map<std::string, Label> labels_;
};

}  // namespace addiff::net
