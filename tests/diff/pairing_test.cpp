#include "diff/pairing.h"

#include <doctest/doctest.h>

#include "search/builtin_engine.h"
#include "support/compared.h"

using namespace addiff;
using namespace addiff::test;

namespace {

model::Activity named(const std::string& qualified_name, const std::string& id, std::string_view text) {
  model::Activity activity = sketch(text);
  activity.qualified_name = qualified_name;
  activity.name = qualified_name.substr(qualified_name.rfind(':') + 1);
  activity.id = id;
  return activity;
}

std::string pairs_of(std::vector<model::Activity> before, std::vector<model::Activity> after) {
  const auto old_document = document_of(std::move(before));
  const auto new_document = document_of(std::move(after));
  std::string text;
  for (const auto& pair : diff::pair_activities({old_document.get(), new_document.get()}, {})) {
    text += (pair[kOld] != nullptr ? pair[kOld]->id : "") + ">" + (pair[kNew] != nullptr ? pair[kNew]->id : "") + " ";
  }
  return text;
}

}  // namespace

TEST_CASE("activities pair by qualified name, then by name, id and likeness") {
  CHECK(pairs_of({named("p::Pay", "1", "a"), named("q::Pay", "2", "a"), named("p::Moved", "3", "b"),
                  named("Renamed", "4", "c"), named("Redrawn", "5", "d -> e -> f"), named("Gone", "6", "g")},
                 {named("q::Pay", "a", "a"), named("p::pay", "b", "a"), named("q::Moved", "c", "x"),
                  named("Other", "4", "y"), named("Fresh", "e", "d -> e -> z"), named("Added", "f", "h")}) ==
        "2>a 1>b 3>c 4>4 5>e >f 6> ");
}

TEST_CASE("a single activity on each side always pairs") {
  CHECK(pairs_of({named("A", "1", "a")}, {named("B", "2", "b")}) == "1>2 ");
}

TEST_CASE("activities of one name pair by their content") {
  CHECK(pairs_of({named("A", "1", "a -> b"), named("A", "2", "b -> a")},
                 {named("A", "x", "b -> a"), named("A", "y", "a -> b")}) == "2>x 1>y ");
}

TEST_CASE("a bad activity does not hide the others") {
  model::Activity bad = named("Bad", "1", "a");
  bad.fault = Error({"new.xmi", 7}, "duplicate id");
  const diff::Documents documents{document_of({named("Bad", "1", "a"), named("Good", "2", "a")}),
                                  document_of({bad, named("Good", "2", "b")})};
  result::Result result;
  for (const diff::Task& task : diff::plan_tasks(documents, {}, {}))
    gather(run_task(task, {}, search::BuiltinEngine(), {}), result);
  REQUIRE(result.errors.size() == 1);
  CHECK(std::string(result.errors[0].what()) == "new.xmi:7: duplicate id");
  CHECK(result.activities[0].verdict == result::Verdict::Unknown);
  CHECK(result.activities[1].verdict == result::Verdict::Changed);
}
