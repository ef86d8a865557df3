#include "net/replay.h"

#include <algorithm>
#include <set>
#include <utility>

#include "base/containers.h"

namespace addiff::net {

Replay::Player::Player(const Net& net, const symbolic::InputSpace& space, const Budget& budget)
    : budget_(budget), stepper_(net, space, budget) {
  for (int index = 0; index < count_of(net.steps); ++index) steps_by_label_[net.steps[index].label].push_back(index);
}

Replay::Replay(Player& player, const symbolic::Valuation& inputs)
    : player_(player), inputs_(inputs), positions_{{player.stepper_.start()}} {
  add_silent_steps();
}

bool Replay::follow(const Position& from, Label label, std::vector<Position>& reached) {
  player_.budget_.check();
  const auto steps = player_.steps_by_label_.find(label);
  if (steps == player_.steps_by_label_.end()) return false;
  std::vector<Firing> firings;
  for (const int step : steps->second) player_.stepper_.fire(from.state, step, InputSet::all(), firings);
  std::erase_if(firings, [&](const Firing& firing) { return !inputs_.is_in(firing.when); });
  for (Firing& firing : firings) {
    cut_ = cut_ || firing.cut;
    if (label != kSilent)
      links_.push_back({player_.stepper_.net().steps[firing.transition].node, from.history, firing.next.locals});
    if (firing.cut && label == kSilent) continue;
    if (firing.cut) firing.next = from.state;
    reached.push_back({std::move(firing.next), label == kSilent ? from.history : count_of(links_) - 1});
  }
  return !firings.empty();
}

void Replay::add_silent_steps() {
  if (positions_.size() == 1 && !player_.steps_by_label_.contains(kSilent)) return;
  std::set<State> seen;
  std::vector<Position> pending = std::exchange(positions_, {});
  for (std::size_t i = 0; i < pending.size(); ++i) {
    if (!seen.insert(pending[i].state).second) continue;
    positions_.push_back(std::move(pending[i]));
    follow(positions_.back(), kSilent, pending);
  }
}

bool Replay::take(Label label) {
  std::vector<Position> reached;
  for (const Position& position : positions_) {
    if (label != kEnd && label != kStuck) {
      follow(position, label, reached);
    } else if (label == kEnd ? can_end(position) : !can_end(position) && enabled(position).empty()) {
      reached.push_back(position);
    }
  }
  if (reached.empty()) return false;
  positions_ = std::move(reached);
  if (label != kEnd && label != kStuck && !cut_) add_silent_steps();
  return true;
}

std::vector<int> Replay::nodes_run(const Position& position) const {
  std::vector<int> nodes;
  for (int link = position.history; link != semantics::kNone; link = links_[link].before)
    nodes.push_back(links_[link].node);
  std::ranges::reverse(nodes);
  return nodes;
}

std::vector<std::vector<int>> Replay::locals_along(const Position& position) const {
  std::vector<std::vector<int>> locals;
  for (int link = position.history; link != semantics::kNone; link = links_[link].before)
    locals.push_back(links_[link].locals);
  std::ranges::reverse(locals);
  return locals;
}

std::vector<int> Replay::enabled(const Position& position) {
  std::vector<int> steps = player_.stepper_.candidates(position.state);
  std::erase_if(
      steps, [&](int step) { return !inputs_.is_in(player_.stepper_.enabled(position.state, step, InputSet::all())); });
  return steps;
}

bool Replay::can_end(const Position& position) {
  return inputs_.is_in(player_.stepper_.can_end(position.state, InputSet::all()));
}

}  // namespace addiff::net
