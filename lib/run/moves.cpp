#include "run/moves.h"

#include <algorithm>
#include <functional>
#include <map>
#include <tuple>
#include <utility>

#include "base/text.h"
#include "diff/pairing.h"
#include "policy/fingerprint.h"

namespace addiff::run {
namespace {

using diff::kLeastLikeness;

/// An activity that is in only one version of its file.
struct Stray {
  std::size_t job = 0;
  std::string file_name;
  std::string name;
  std::string drawing;
  diff::Features actions;
  bool joined = false;
};

Stray stray_of(const model::Activity& activity, std::size_t job, const Budget& budget) {
  const std::string& file = activity.where.file;
  return {job, file.substr(file.find_last_of("/:") + 1), match_key(activity.name),
          policy::drawing_fingerprint(activity, budget), diff::actions_of(activity)};
}

/// Two activities that were paired although they have neither their name nor half their actions in common.
bool pairs_strangers(const Job& job) {
  const auto [before, now] = job.task.activities;
  return before != nullptr && now != nullptr && !job.task.twins && match_key(before->name) != match_key(now->name) &&
         diff::likeness(diff::actions_of(*before), diff::actions_of(*now)) < kLeastLikeness;
}

/// 0 for strangers. Tools give many activities one name, so a name alone is not enough.
double kinship(const Stray& one, const Stray& another) {
  const double likeness = diff::likeness(one.actions, another.actions);
  const bool same_name = one.name == another.name;
  const bool same_file_name = one.file_name == another.file_name;
  const bool related = likeness >= kLeastLikeness || (same_name && (likeness > 0 || same_file_name));
  return related ? likeness + (same_name ? 1 : 0) + (same_file_name ? 1 : 0) : 0;
}

class MoveFinder {
 public:
  MoveFinder(std::vector<Job>& jobs, const Budget& budget) : jobs_(jobs), budget_(budget) {}

  void run() {
    const std::vector<std::size_t> parted = part_strangers();
    join_strays();
    for (const std::size_t job : parted) {
      const bool both_left =
          jobs_[job].task.activities[kOld] != nullptr && jobs_[job + 1].task.activities[kOld] == nullptr;
      if (both_left) std::swap(jobs_[job].task.activities[kOld], jobs_[job + 1].task.activities[kOld]);
    }
    std::erase_if(jobs_, [](const Job& job) { return job.task.activities == Both<const model::Activity*>{}; });
  }

 private:
  /// A path may have passed to another model. Makes a removed and then an added job of each such pair, so that they can
  /// find better partners, and returns the places of the removed ones.
  std::vector<std::size_t> part_strangers() {
    std::vector<std::size_t> parted;
    for (Job& job : std::exchange(jobs_, {})) {
      if (pairs_strangers(job)) {
        parted.push_back(jobs_.size());
        jobs_.emplace_back(job).task.activities[kNew] = nullptr;
        job.task.activities[kOld] = nullptr;
      }
      jobs_.push_back(std::move(job));
    }
    return parted;
  }

  void join_strays() {
    Both<std::vector<std::size_t>> lone;
    for (std::size_t job = 0; job < jobs_.size(); ++job) {
      for (const Side side : kSides) {
        if (jobs_[job].task.activities[other(side)] == nullptr) lone[side].push_back(job);
      }
    }
    if (lone[kOld].empty() || lone[kNew].empty()) return;
    for (const Side side : kSides) {
      for (const std::size_t job : lone[side])
        strays_[side].push_back(stray_of(*jobs_[job].task.activities[side], job, budget_));
    }
    join_by([](const Stray& each) { return each.drawing + each.name + "/" + each.file_name; });
    join_by([](const Stray& each) { return each.drawing + each.name; });
    join_closest();
  }

  void join(Stray& removed, Stray& added) {
    Job& from = jobs_[removed.job];
    Job& to = jobs_[added.job];
    const bool same_file = from.files[kOld] == to.files[kNew];  // those were already found not to belong together
    if (removed.joined || added.joined || same_file) return;
    removed.joined = added.joined = true;
    to.task.documents[kOld] = from.task.documents[kOld];
    std::swap(to.task.activities[kOld], from.task.activities[kOld]);
    to.files[kOld] = from.files[kOld];
  }

  /// Settles most moves without weighing every pair.
  void join_by(const std::function<std::string(const Stray&)>& key_of) {
    std::multimap<std::string, Stray*> removed;
    for (Stray& stray : strays_[kOld]) {
      if (!stray.joined) removed.emplace(key_of(stray), &stray);
    }
    for (Stray& added : strays_[kNew]) {
      const auto [first, last] = removed.equal_range(key_of(added));
      if (added.joined || first == last) continue;
      join(*first->second, added);
      removed.erase(first);
    }
  }

  void join_closest() {
    std::vector<std::tuple<double, Stray*, Stray*>> candidates;
    for (Stray& removed : strays_[kOld]) {
      budget_.check();
      for (Stray& added : strays_[kNew]) {
        const double score = removed.joined || added.joined ? 0 : kinship(removed, added);
        if (score > 0) candidates.emplace_back(-score, &removed, &added);
      }
    }
    std::ranges::sort(candidates);
    for (const auto& [score, removed, added] : candidates) join(*removed, *added);
  }

  std::vector<Job>& jobs_;
  const Budget& budget_;
  Both<std::vector<Stray>> strays_;
};

}  // namespace

void join_moves(std::vector<Job>& jobs, const Budget& budget) { MoveFinder(jobs, budget).run(); }

}  // namespace addiff::run
