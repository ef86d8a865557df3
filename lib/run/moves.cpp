#include "run/moves.h"

#include <algorithm>
#include <functional>
#include <iterator>
#include <map>
#include <tuple>

#include "base/containers.h"
#include "base/text.h"
#include "policy/fingerprint.h"
#include "semantics/names.h"

namespace addiff::run {
namespace {

constexpr double kLeastLikeness = 0.5;

/// An activity that is in only one version of its file.
struct Stray {
  std::size_t job = 0;
  std::string file_name;
  std::string name;
  std::string drawing;
  /// Hashes of their names, sorted.
  std::vector<std::size_t> actions;
  bool joined = false;
};

Stray stray_of(const model::Activity& activity, std::size_t job, const Budget& budget) {
  const std::string& file = activity.where.file;
  Stray stray{job, file.substr(file.find_last_of("/:") + 1), match_key(activity.name),
              policy::drawing_fingerprint(activity, budget)};
  for (const model::Node& node : activity.nodes) {
    if (node.kind == model::NodeKind::Action)
      stray.actions.push_back(std::hash<std::string>()(semantics::step_of(node, false).key));
  }
  std::ranges::sort(stray.actions);
  return stray;
}

/// 0 for strangers. Tools give many activities one name, so a name alone is not enough.
double kinship(const Stray& one, const Stray& another) {
  std::vector<std::size_t> common;
  std::ranges::set_intersection(one.actions, another.actions, std::back_inserter(common));
  const double likeness =
      common.empty() ? 0 : 2.0 * count_of(common) / (count_of(one.actions) + count_of(another.actions));
  const bool same_name = one.name == another.name;
  const bool same_file_name = one.file_name == another.file_name;
  const bool related = likeness >= kLeastLikeness || (same_name && (likeness > 0 || same_file_name));
  return related ? likeness + (same_name ? 1 : 0) + (same_file_name ? 1 : 0) : 0;
}

class MoveFinder {
 public:
  MoveFinder(std::vector<Job>& jobs, const Budget& budget) : jobs_(jobs), budget_(budget) {}

  void run() {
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
    std::erase_if(jobs_, [](const Job& job) { return job.task.activities == Both<const model::Activity*>{}; });
  }

 private:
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
