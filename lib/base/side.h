#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace addiff {

/// One of the two versions. It indexes a Both.
enum Side : std::size_t { kOld = 0, kNew = 1 };

template <typename T>
using Both = std::array<T, 2>;

constexpr Both<Side> kSides = {kOld, kNew};

constexpr Side other(Side side) { return side == kOld ? kNew : kOld; }

constexpr std::string_view to_string(Side side) { return side == kOld ? "old" : "new"; }

}  // namespace addiff
