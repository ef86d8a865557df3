#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string_view>
#include <vector>

#include "nusmv/dump.h"
#include "nusmv/output.h"

namespace {

using namespace addiff;

constexpr int kMostInputBits = 3;

bool is_consistent(const nusmv::Verdict& verdict) {
  return !verdict.holds || (verdict.counterexample.steps.empty() && verdict.counterexample.first_state.empty());
}

bool depends_only_on(const symbolic::InputSet& inputs, int bit_count) {
  return std::ranges::all_of(inputs.bits(), [&](int bit) { return bit < bit_count; });
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  if (!std::ranges::all_of(nusmv::parse_output(text), is_consistent)) std::abort();
  std::vector<int> bits;
  for (int count = 0; count <= kMostInputBits; bits.push_back(count++)) {
    const auto sets = nusmv::inputs_reaching(text, bits, Budget());
    if (sets && !std::ranges::all_of(*sets, [&](const auto& set) { return depends_only_on(set, count); })) std::abort();
  }
  return 0;
}
