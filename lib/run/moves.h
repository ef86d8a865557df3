#pragma once

#include <vector>

#include "diff/compare.h"

namespace addiff::run {

/// An activity to compare, with the indexes of the file pairs that its versions are in.
struct Job {
  diff::Task task;
  Both<std::size_t> files{};
};

/// Makes one job of a removed and an added activity that are the same one, moved to another file. It takes the
/// added one's place.
void join_moves(std::vector<Job>& jobs, const Budget& budget);

}  // namespace addiff::run
