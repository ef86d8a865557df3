#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/activity.h"

namespace addiff::xmi {

/// Keeps edges that lack an end out of an activity, and says so in one warning for each kind of lack.
class LooseEdges {
 public:
  /// Adds the edge to the activity and returns its index, or notes why it is left out and returns kNone.
  /// The ids are the ends as the file has them, and may be empty.
  int add(model::Activity& activity, model::Edge edge, std::string_view source_id, std::string_view target_id);

  void report(model::Activity& activity) const;

 private:
  struct Group {
    std::vector<std::string> faults;
    int line = 0;
    bool touches_a_node = false;
  };

  Group without_end_;
  Group to_unknown_id_;
};

}  // namespace addiff::xmi
