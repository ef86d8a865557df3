#include "reduce/situations.h"

#include <utility>

#include "base/containers.h"

namespace addiff::reduce {
namespace {

constexpr int kSituations = 15;  // four answers, not all of them no

Situation situation_number(int number) {
  const auto bit = [&](int index) { return (((number + 1) >> index) & 1) != 0; };
  return {{bit(0), bit(1)}, {bit(2), bit(3)}};
}

Situation together(const Situation& one, const Situation& another) {
  Situation both;
  for (const Side side : kSides) {
    const auto at_rest = [&](const Situation& part) { return part.through[side] || part.stuck[side]; };
    both.through[side] = one.through[side] && another.through[side];
    both.stuck[side] = at_rest(one) && at_rest(another) && (one.stuck[side] || another.stuck[side]);
  }
  return both;
}

Situations together(const Situations& one, const Situations& another, const net::Alphabet& alphabet) {
  Situations result;
  for (const auto& [left, first] : one) {
    for (const auto& [right, second] : another) {
      const Situation both = together(left, right);
      if (both == Situation{}) continue;
      const auto [entry, added] = result.try_emplace(both);
      net::Evidence& best = entry->second;
      best.when |= first.when & second.when;
      if (!added && alphabet.length(best.trace) <= alphabet.length(first.trace) + alphabet.length(second.trace))
        continue;
      best.trace = first.trace;
      append(best.trace, second.trace);
      best.example = first.example & second.example;
    }
  }
  return result;
}

}  // namespace

const std::vector<net::Probe>& situation_probes() {
  static const std::vector<net::Probe> probes = [] {
    std::vector<net::Probe> list(kSituations);
    for (const Side side : kSides) {
      for (int number = 0; number < kSituations; ++number) {
        list[number].push_back({side, net::kEnd, situation_number(number).through[side]});
        list[number].push_back({side, net::kStuck, situation_number(number).stuck[side]});
      }
      list.push_back({{side, net::kEnd}, {side, net::kAnyStep}});
    }
    return list;
  }();
  return probes;
}

Situations situations_in(const net::Answer& answer) {
  Situations situations;
  for (int number = 0; number < kSituations; ++number) {
    if (answer.probes[number]) situations[situation_number(number)] = *answer.probes[number];
  }
  return situations;
}

bool can_get_stuck(const net::Answer& answer) {
  for (int number = 0; number < kSituations; ++number) {
    if (answer.probes[number] && contains(situation_number(number).stuck, true)) return true;
  }
  return false;
}

bool lingers(const net::Answer& answer) {
  return answer.probes[kSituations + kOld] || answer.probes[kSituations + kNew];
}

// In pairs, since adding the groups one by one would copy the traces a quadratic number of times.
Situations side_by_side(std::vector<Situations> groups, const net::Alphabet& alphabet) {
  for (std::size_t stride = 1; stride < groups.size(); stride *= 2) {
    for (std::size_t i = 0; i + stride < groups.size(); i += 2 * stride) {
      groups[i] = together(groups[i], std::exchange(groups[i + stride], {}), alphabet);
    }
  }
  return std::move(groups.front());
}

}  // namespace addiff::reduce
