#pragma once

#include <unordered_map>
#include <vector>

#include "net/stepper.h"

namespace addiff::net {

/// Follows one trace on one version under one value for each input. It uses nothing of the engines or the reductions,
/// so it can check their witnesses.
class Replay {
 public:
  /// A state that the version may be in, and the way there.
  struct Position {
    State state;
    /// An index for nodes_run(); kNone at the start.
    int history = semantics::kNone;
  };

  /// What all replays of one net share.
  class Player {
   public:
    Player(const Net& net, const symbolic::InputSpace& space, const Budget& budget);
    Stepper& stepper() { return stepper_; }

   private:
    friend class Replay;
    const Budget& budget_;
    Stepper stepper_;
    std::unordered_map<Label, std::vector<int>> steps_by_label_;
  };

  Replay(Player& player, const symbolic::Valuation& inputs);

  /// Takes the step if the version can, and else stays where it is. After `end` or `stuck`, the positions are those
  /// that allowed it.
  bool take(Label label);
  /// Whether a step led past a bound. Then the positions may be too few.
  bool cut() const { return cut_; }

  /// Every state that the version may be in, after any silent steps too.
  const std::vector<Position>& positions() const { return positions_; }
  /// The diagram's node for each visible step on the way to the position.
  std::vector<int> nodes_run(const Position& position) const;
  /// State::locals after each of those steps; empty after one that led past a bound.
  std::vector<std::vector<int>> locals_along(const Position& position) const;
  /// The indexes into Net::steps that are possible at the position, in flow order.
  std::vector<int> enabled(const Position& position);
  bool can_end(const Position& position);

 private:
  struct Link {
    int node;
    int before;
    std::vector<int> locals;
  };

  /// Appends the positions that one step with this label leads to.
  bool follow(const Position& from, Label label, std::vector<Position>& reached);
  void add_silent_steps();

  Player& player_;
  const symbolic::Valuation& inputs_;
  std::vector<Position> positions_;
  std::vector<Link> links_;
  bool cut_ = false;
};

}  // namespace addiff::net
