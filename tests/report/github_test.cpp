#include <doctest/doctest.h>

#include "base/text.h"
#include "examples.h"
#include "report/writers.h"

namespace addiff::report {
namespace {

using result::Verdict;
using test::has;

TEST_CASE("an annotation stands in the new version, at the cause or at the last step") {
  CHECK(
      github_annotations(test::swapped()) ==
      "::error file=new.xmi,line=22,title=Order%3A behaviour changed (1 only in old%2C 1 only in new)::"
      "the order changed%0A- only in old, when n > 1%0A    take → pay%0A    new waits for \"ship\" first (new.xmi:22)\n"
      "::error file=new.xmi,line=22,title=Order%3A behaviour changed (1 only in old%2C 1 only in new)::"
      "behaviour that only new has%0A+ only in new, when n > 1%0A    take → ship%0A"
      "    old waits for \"pay\" first (old.xmi:12)\n"
      "addiff: behaviour changed. 1 activity: 1 different.\n");
}

TEST_CASE("equivalent versions get no annotation") {
  CHECK(github_annotations(test::plain(Verdict::Equivalent)) == "addiff: equivalent. 1 activity: 1 equivalent.\n");
}

TEST_CASE("a change that does not fail is a warning, and an accepted one a notice") {
  result::Result result = test::plain(Verdict::Added);
  result.activities[0].fails = false;
  CHECK(github_annotations(result).starts_with("::warning "));
  result.activities[0].accepted = "agreed";
  CHECK(github_annotations(result).starts_with("::notice "));
  CHECK(has(github_annotations(result), "%0Aaccepted: agreed\n"));
}

TEST_CASE("an annotation names the file in the checkout") {
  result::Result result = test::plain(Verdict::Added);
  std::string& file = result.activities[0].versions[kNew]->where.file;
  file = "HEAD:./models/a,b.xmi";
  CHECK(github_annotations(result).starts_with("::error file=models/a%2Cb.xmi,line=20,title="));
  file = "-";
  CHECK(github_annotations(result).starts_with("::error title="));
}

TEST_CASE("a line of the old revision is not taken for a line in the checkout") {
  result::Result result = test::plain(Verdict::Removed);
  result.activities[0].versions[kOld]->where.file = "main:a.xmi";
  CHECK(github_annotations(result).starts_with("::error file=a.xmi,title="));
}

TEST_CASE("model text cannot start a workflow command") {
  const std::string text = github_annotations(test::hostile());
  const auto lines = lines_of(text);
  REQUIRE(lines.size() == 6);
  for (std::size_t i = 0; i < 5; ++i) CHECK(has(lines[i].substr(0, lines[i].find("::", 2)), ",title="));
  CHECK(has(text, "5%25,"));
  CHECK_FALSE(has(text, "5%,"));
}

}  // namespace
}  // namespace addiff::report
