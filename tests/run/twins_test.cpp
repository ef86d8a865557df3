#include "run/twins.h"

#include <doctest/doctest.h>

#include "search/builtin_engine.h"
#include "support/compared.h"

using namespace addiff;
using namespace addiff::test;

namespace {

/// "twins" or "compared", then the outcome and the warnings.
std::string outcome_of(std::string_view before, const std::string& after, const diff::Options& options = {}) {
  const auto old_document = std::make_shared<model::Document>(model::Document{.activities = {sketch(before)}});
  const auto new_document = document_of({sketch(after)});
  run::Twins twins(*old_document, options);
  twins.look_at(new_document->activities.front());
  std::vector<diff::Task> tasks = diff::plan_tasks({old_document, new_document}, options, {});
  twins.mark(tasks);
  const diff::Outcome outcome = run_task(tasks.at(0), options, search::BuiltinEngine(), {});
  return (tasks[0].twins ? "twins: " : "compared: ") + summary(outcome) + " " + warning_codes(outcome);
}

}  // namespace

TEST_CASE("activities that are drawn alike are read once, whatever their lines") {
  CHECK(outcome_of("start -> a -> b; note", "start -> a; a -> b; note") == "twins: equivalent unconnected-node");
  const std::string faulty = "input p: bool; start -> a -[p > 1]-> b";
  CHECK(outcome_of(faulty, faulty).starts_with("twins: error"));
}

TEST_CASE("any other activity is compared") {
  CHECK(outcome_of("start -> a -[x]-> b", "start -> a -[y]-> b").starts_with("compared: changed"));
  CHECK(outcome_of("input n: 0..1; start -> a", "input n: 0..2; start -> a").starts_with("compared: widened"));
  CHECK(outcome_of("start -> a -> b", "start -> a -> b", {.renames = {{"a", "b"}, {"b", "a"}}})
            .starts_with("compared: changed"));
}
