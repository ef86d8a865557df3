#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

#include "base/side.h"
#include "diff/compare.h"
#include "model/activity.h"

namespace addiff::test {

/// Each input's value as text.
using Inputs = std::map<std::string, std::string>;

struct Expected {
  int length = 0;
  std::set<Inputs> inputs;

  bool operator==(const Expected&) const = default;
};

/// By version and last step, such as "old pay" or "new (stuck)".
using Differences = std::map<std::string, Expected>;

/// Enumerates the traces of both versions for each input value, word for word as docs/semantics.md defines them.
/// It shares only the expression parser with addiff. Every control node must be drawn, and both versions must have
/// the same variables. Nothing if tokens pile up or there are too many states.
std::optional<Differences> enumerate_differences(const Both<model::Activity>& versions);

/// The same from addiff's witnesses, with each `when` evaluated for each input value.
Differences reported_differences(const diff::Outcome& outcome, const model::Activity& activity);

/// A line for each, so that a failed test shows what differs.
std::string to_string(const Differences& differences);

}  // namespace addiff::test
