#pragma once

#include <string>
#include <string_view>

#include "result/result.h"

// Results that are written out by hand, so that the tests of a format do not depend on the comparison's wording.
namespace addiff::test {

/// Text that means something in each of the languages that reports are written in.
inline const std::string kHostile =
    "</script><img src=x> \"q\" 'a' \\N ]]> &amp; `` `c` **b** [l](http://e.test) @me #12 {0} 5%, :x: "
    "\x1b[0m\x01\n::end";

/// The activity "Order" fails. In old it goes take, `action`, ship and in new take, ship, `action`. Witness 0 is
/// old's and in a group; witness 1 is new's and in none. `action` is on line 12 of old.xmi and 23 of new.xmi.
result::Result swapped(const std::string& action = "pay");

/// swapped(), with kHostile wherever a model or a user can put text.
result::Result hostile();

/// swapped(), with so many witnesses of so many steps, each in a group of its own.
result::Result huge(int witnesses, int steps);

/// The one activity "Order" with no witnesses. It is incomplete if the verdict is Unknown, and fails if it differs.
result::Result plain(result::Verdict verdict);

/// swapped(), with a rename, a removed action, a further difference, an added and an unfinished activity, a warning and
/// an error.
result::Result everything();

int occurrences(std::string_view text, std::string_view part);

inline bool has(std::string_view text, std::string_view part) { return occurrences(text, part) > 0; }

/// Whether it holds a control character other than a line feed.
bool has_controls(std::string_view text);

}  // namespace addiff::test
