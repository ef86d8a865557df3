#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "model/activity.h"

namespace addiff::test {

/// An activity from a few lines of text. Statements end at a line break, or at a semicolon outside braces:
///
///     input n: 0..3;  input size: small|large;  local tries: int = 1
///     start -> read -> decide -[n > 1]-> pay -> end;  decide -(an edge name)-> read#2
///     pay { tries++ }
///
/// The names start, end, drop (a flow final node), decide, merge, fork and join, with or without digits, are control
/// nodes. Any other is an action, and `#` tells apart actions of one name. A node's id is its whole name, and its
/// line is the number of the statement that first names it.
model::Activity sketch(std::string_view text, const std::string& file = "sketch.xmi");

/// The index of the node with this id.
int node_of(const model::Activity& activity, std::string_view id);

std::shared_ptr<const model::Document> document_of(std::vector<model::Activity> activities);

/// As Papyrus would save them, as far as sketch() can say things.
std::string to_xmi(const std::vector<model::Activity>& activities);

}  // namespace addiff::test
