#include <doctest/doctest.h>

#include <nlohmann/json.hpp>

#include "examples.h"
#include "report/writers.h"

namespace addiff::report {
namespace {

using Json = nlohmann::json;
using result::Verdict;
using test::has;

/// The value at a JSON pointer into the run, as JSON.
std::string value_at(const result::Result& result, const std::string& pointer) {
  return Json::parse(sarif(result)).at(Json::json_pointer("/runs/0/" + pointer)).dump();
}

TEST_CASE("a group is a result with a place and a code flow") {
  const result::Result result = test::swapped();
  CHECK(value_at(result, "results/0/ruleId") == R"("behaviour-changed")");
  CHECK(value_at(result, "results/0/level") == R"("error")");
  CHECK(value_at(result, "results/0/locations/0/physicalLocation") ==
        R"({"artifactLocation":{"uri":"new.xmi"},"region":{"startLine":22}})");
  const std::string steps = "results/0/codeFlows/0/threadFlows/0/locations/";
  CHECK(value_at(result, steps + "0/location/physicalLocation/region/startLine") == "21");
  CHECK(value_at(result, steps + "1/location/physicalLocation") ==
        R"({"artifactLocation":{"uri":"old.xmi"},"region":{"startLine":12}})");
}

TEST_CASE("each result points at its rule") {
  const Json run = Json::parse(sarif(test::everything())).at("runs").at(0);
  REQUIRE(run.at("results").size() == 9);
  for (const Json& found : run.at("results"))
    CHECK(run.at("tool").at("driver").at("rules").at(found.at("ruleIndex").get<int>()).at("id") == found.at("ruleId"));
}

TEST_CASE("only a finished comparison is a successful invocation") {
  CHECK(value_at(test::plain(Verdict::Equivalent), "results") == "[]");
  CHECK(value_at(test::plain(Verdict::Equivalent), "invocations/0/executionSuccessful") == "true");
  CHECK(value_at(test::plain(Verdict::Unknown), "invocations/0/executionSuccessful") == "false");
  CHECK(value_at(test::plain(Verdict::Unknown), "results/0/level") == R"("error")");
}

TEST_CASE("accepting a change suppresses it, but not the news that the search was cut") {
  result::Result result = test::swapped();
  CHECK(value_at(result, "results/0/suppressions") == "[]");
  result.activities[0].accepted = "agreed";
  result.activities[0].fails = result.activities[0].complete = false;
  CHECK(value_at(result, "results/0/ruleId") == R"("incomplete")");
  CHECK(value_at(result, "results/0/suppressions") == "[]");
  CHECK(value_at(result, "results/1/suppressions/0/justification") == R"("accepted: agreed")");
}

TEST_CASE("a file's name becomes a URI") {
  const auto uri_of = [](const std::string& file) {
    return value_at({.errors = {Error({file}, "bad")}}, "results/0/locations/0/physicalLocation");
  };
  CHECK(uri_of("HEAD~1:my models/é#.xmi") == R"({"artifactLocation":{"uri":"my%20models/%C3%A9%23.xmi"}})");
  CHECK(uri_of("/a:b.xmi") == R"({"artifactLocation":{"uri":"file:///a%3Ab.xmi"}})");
}

TEST_CASE("model text gives no placeholder or link in a SARIF message") {
  const std::string text = value_at(test::hostile(), "results/1/message/text");
  CHECK(has(text, " {{0}} "));
  CHECK_FALSE(has(text, "]("));
}

}  // namespace
}  // namespace addiff::report
