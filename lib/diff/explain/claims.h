#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "diff/explain/parting.h"

// What a single witness proves about the change. Each function gives nothing unless its headline is sure to be true.
namespace addiff::diff::explain {

enum class Topic { NewDeadlock, OldDeadlock, Value, Rename, OwnSteps, Order, Split, WordsSwapped, Guard, Data, Place };

struct Claim {
  /// Witnesses whose topic and subject agree are about one change.
  Topic topic = Topic::Place;
  std::array<int, 2> subject{};
  std::string headline;
};

/// For a witness whose other version waits for a step that both have.
std::optional<Claim> order_claim(const Parting& parting, const Subjects& subjects);

/// For a witness that parts over two steps which a decision leads to in one version, and a fork in the other.
/// The subject is that node in each version.
std::optional<Claim> split_claim(const Parting& parting, const Subjects& subjects);

/// For a witness that parts right after a guard in words.
std::optional<Claim> swapped_words_claim(const Parting& parting, const Subjects& subjects);

/// For a witness whose other version has a false guard. The subject is the decision in each version, or kNone.
std::optional<Claim> guard_claim(const Parting& parting, const Subjects& subjects);

/// For a witness along which a local that a false guard reads is set differently.
std::optional<Claim> data_claim(const Parting& parting, const Subjects& subjects);

}  // namespace addiff::diff::explain
