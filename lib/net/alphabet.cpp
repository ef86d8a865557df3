#include "net/alphabet.h"

namespace addiff::net {

using semantics::StepKind;

Alphabet::Alphabet() {
  for (const StepKind kind : {StepKind::End, StepKind::Stuck, StepKind::Start}) entries_[intern({kind})].length = 0;
}

Label Alphabet::intern(const semantics::Step& step) {
  const auto [entry, added] = labels_.try_emplace(static_cast<char>(step.kind) + step.key, size());
  if (added) entries_.push_back({step});
  return entry->second;
}

Label Alphabet::add_summary(int length, bool compared) {
  // No real key has a line break.
  const Label label =
      intern({StepKind::Action, "summary of " + std::to_string(length) + " steps", "\n" + std::to_string(size())});
  entries_[label].length = length;
  entries_[label].compared = compared;
  return label;
}

int Alphabet::length(const Trace& trace) const {
  int sum = 0;
  for (const Label label : trace) sum += length(label);
  return sum;
}

}  // namespace addiff::net
