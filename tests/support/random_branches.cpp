#include "support/random_branches.h"

#include <string>
#include <vector>

#include "support/dice.h"
#include "support/sketch.h"

namespace addiff::test {
namespace {

/// Each `$` is the number of the branch.
std::string any_branch(Dice& dice) {
  return dice.pick<std::string>({
      "fork -> a$ -> decide$ -[yes]-> p$ -> merge$ -> join; decide$ -[no]-> q$ -> merge$",
      "fork -> a$ -> decide$ -[no]-> p$ -> merge$ -> join; decide$ -[yes]-> q$ -> merge$",
      "fork -> a$ -> decide$ -[yes]-> p$ -> q$ -> merge$ -> join; decide$ -[no]-> merge$",
      "fork -> a$ -> decide$ -[yes]-> q$ -> p$ -> merge$ -> join; decide$ -[no]-> merge$",
      "fork -> a$ -> decide$ -[yes]-> p$ -> merge$ -> join; decide$ -[no]-> merge$",
      "fork -> decide$ -[yes]-> p$ -> merge$ -> join; decide$ -[no]-> merge$",
      "fork -> decide$ -[yes]-> merge$ -> join; decide$ -[no]-> merge$",
      "fork -> merge$ -> a$ -> decide$ -[no]-> merge$; decide$ -[yes]-> join",
      "fork -> a$ -> log#$ -> p$ -> join",
      "fork -> a$ -> log#$ -> q$ -> join",
      "fork -> a$ -> log#$ -> join",
      "fork -> log#$ -> a$ -> join",
      "fork -> a$ -> decide$ -> log#$ -> merge$ -> join; decide$ -> merge$",
      "fork -> a$ -> decide$ -> log#$ -> p$ -> merge$ -> join; decide$ -> q$ -> merge$",
      "fork -> a$ -> decide$ -> log#$ -> q$ -> merge$ -> join; decide$ -> p$ -> merge$",
      "fork -> a$ -> decide$ -[n > 0]-> p$ -> log#$ -> merge$ -> join; decide$ -[else]-> q$ -> merge$",
      "fork -> a$ -> decide$ -[n > 1]-> p$ -> log#$ -> merge$ -> join; decide$ -[else]-> q$ -> merge$",
      "fork -> a$ -> log#$ -> decide$ -[n > 0]-> p$ -> join",
  });
}

std::string any_way_in(Dice& dice) {
  return dice.pick<std::string>({
      "start -> merge -> begin -> fork",
      "start -> merge -> fork",
      "start -> merge -> log#in -> fork",
      "start -> merge -> decide -[yes]-> begin -> fork; decide -[no]-> end",
      "start -> merge -> begin -> decide -[yes]-> fork; decide -[no]-> end",
      "start -> merge -> begin -> decide -> fork; decide -> log#in -> end",
  });
}

std::string any_way_out(Dice& dice) {
  return dice.pick<std::string>({
      "join -> end",
      "join -> last -> end",
      "join -> last -> log#out -> end",
      "join -> log#out -> last -> end",
      "join -> last -> decide9 -[yes]-> end; decide9 -[no]-> merge",
      "join -> decide9 -[yes]-> end; decide9 -[no]-> last",
  });
}

}  // namespace

Both<model::Activity> random_branches(std::uint32_t seed) {
  Dice dice(seed);
  Both<std::string> texts{"input n: 0..2\n", "input n: 0..2\n"};
  const auto add = [&](std::string (*draw)(Dice&), int odds_of_a_change, int number) {
    std::string part = draw(dice);
    for (std::string& text : texts) {
      for (const char c : part + "\n") text += c == '$' ? std::to_string(number) : std::string(1, c);
      if (dice.one_in(odds_of_a_change)) part = draw(dice);
    }
  };
  add(any_way_in, 8, 0);
  add(any_way_out, 4, 0);
  for (int branch = 2 + dice.below(2); branch > 0; --branch) add(any_branch, 3, branch);
  return {sketch(texts[kOld]), sketch(texts[kNew])};
}

}  // namespace addiff::test
