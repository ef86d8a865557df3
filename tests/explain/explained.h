#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/text.h"
#include "support/compared.h"

namespace addiff::test {

/// The headlines, with "; " between them and "further: " before those of the second comparison.
inline std::string headlines(const diff::Outcome& outcome) {
  std::vector<std::string> parts;
  parts.reserve(outcome.activity.groups.size());
  for (const result::Group& group : outcome.activity.groups)
    parts.push_back((group.further ? "further: " : "") + group.headline);
  return outcome.errors.empty() ? join(parts, "; ") : summary(outcome);
}

inline std::string headlines(std::string_view before, std::string_view after, const diff::Options& options = {}) {
  return headlines(compared(before, after, options));
}

inline std::string steps_text(const std::vector<result::Step>& steps) {
  std::vector<std::string> names;
  names.reserve(steps.size());
  for (const result::Step& step : steps) names.push_back(to_string(step));
  return join(names, " ");
}

/// The witness that only this version has and that ends in this step, such as "pay" or "(end)". Empty if none does.
inline result::Witness witness(const diff::Outcome& outcome, Side side, std::string_view last) {
  for (const result::Witness& each : outcome.activity.witnesses) {
    if (each.only_in == side && to_string(each.steps.back()) == last) return each;
  }
  return {};
}

}  // namespace addiff::test
