#include <doctest/doctest.h>

#include <cstdlib>
#include <filesystem>

#include "base/containers.h"
#include "base/files.h"
#include "examples.h"
#include "report/html/dot.h"
#include "report/html/layout.h"
#include "report/html/route.h"
#include "report/writers.h"
#include "support/sketch.h"

namespace addiff::report {
namespace {

using model::NodeKind;
using test::has;
using test::node_of;
using test::occurrences;

/// The report with only this script, if there is one, as `dot` on the PATH.
std::string html_with_dot(const std::string& script, const Budget& budget = {}) {
  const TemporaryFolder folder;
  if (!script.empty()) {
    write_file(folder.path() / "dot", "#!/bin/sh\n" + script + "\n");
    permissions(folder.path() / "dot", std::filesystem::perms::owner_all);
  }
  const char* before = std::getenv("PATH");
  const std::string path = before != nullptr ? before : "";
  setenv("PATH", folder.path().c_str(), 1);
  std::string page = html(test::swapped(), budget);
  setenv("PATH", path.c_str(), 1);
  return page;
}

/// The edges that lead through these actions, as "source>target ...".
std::string route_through(std::string_view diagram, const std::vector<std::string>& actions,
                          const std::vector<std::string>& hidden = {}) {
  const model::Activity activity = test::sketch(diagram);
  const auto steps_of = [&](const std::vector<std::string>& names) {
    std::vector<result::Step> steps;
    steps.reserve(names.size());
    for (const std::string& name : names) steps.emplace_back().elements[kOld] = {.index = node_of(activity, name)};
    return steps;
  };
  std::string text;
  for (const int index : edges_taken(activity, steps_of(actions), kOld, steps_of(hidden))) {
    const model::Edge& edge = activity.edges[index];
    text += (text.empty() ? "" : " ") + activity.nodes[edge.source].id + ">" + activity.nodes[edge.target].id;
  }
  return text;
}

bool lies_in(const Box& inner, const Box& outer) {
  return inner.left() >= outer.left() && inner.right() <= outer.right() && inner.top() >= outer.top() &&
         inner.bottom() <= outer.bottom();
}

TEST_CASE("the page marks a witness's steps, the parting and the cause in both versions") {
  const std::string page = html(test::swapped(), {});
  CHECK(occurrences(page, "<svg ") == 2);
  for (const std::string part : {R"(<use class="taken" href="#a0oldn1"/>)", R"(<use class="taken" href="#a0newn1"/>)",
                                 R"(<use class="only" href="#a0oldn2"/>)", R"(<use class="instead" href="#a0newn2"/>)",
                                 R"(<use class="cause hollow" href="#a0newn2"/>)", ">parts here<"}) {
    CHECK_MESSAGE(has(page, part), part);
  }
}

TEST_CASE("a witness without a drawn step is marked at the initial nodes") {
  result::Result result = test::swapped();
  result.activities[0].witnesses[0].steps = {{result::StepKind::Stuck}};
  const std::string page = html(result, {});
  CHECK(has(page, R"(<use class="only" href="#a0oldn0"/>)"));
  CHECK(has(page, R"(<use class="taken" href="#a0newn0"/>)"));
  CHECK(has(page, ">then (stuck)<"));
  result.activities[0].witnesses[0].steps = {{.name = "<i>"}};
  CHECK(has(html(result, {}), ">then &lt;i&gt;<"));
}

TEST_CASE("a loop runs upwards, and a guard stands between the ends of its edge") {
  const model::Activity activity = test::sketch("a -> decide -[again]-> a; start -> a; decide -[done]-> b -> b");
  const Figure figure = lay_out(activity, {});
  const Box& action = figure.shapes[node_of(activity, "a")].box;
  const Box& decision = figure.shapes[node_of(activity, "decide")].box;
  const Line& again = figure.lines[1];
  REQUIRE(again.label.lines == std::vector<std::string>{"[again]"});
  CHECK(action.bottom() < again.label.box.top());
  CHECK(again.label.box.bottom() < decision.top());
  CHECK(again.legs.front().front().y > again.legs.back().back().y);
}

TEST_CASE("the new figure is mirrored to look like the old") {
  const Figure before = lay_out(test::sketch("start -> a; start -> b"), {});
  const model::Activity activity = test::sketch("start -> b; start -> a");
  Figure after = lay_out(activity, {});
  match_sides(after, before);
  CHECK((before.shapes[1].box.centre.x < before.box.centre.x) ==
        (after.shapes[node_of(activity, "a")].box.centre.x < after.box.centre.x));
}

TEST_CASE("without a layout the page still tells the witnesses, and says why it has no pictures") {
  const auto check = [](const std::string& page, const std::string& reason) {
    CHECK_MESSAGE(has(page, reason), reason);
    CHECK(has(page, "new waits for"));
    CHECK_FALSE(has(page, "<svg "));
  };
  check(html_with_dot(""), "Install the package graphviz");
  check(html_with_dot("echo '<trouble>' >&2; exit 1"), "dot failed (&lt;trouble&gt;)");
  check(html_with_dot("echo nonsense"), "could not be read");
  check(html_with_dot(R"(echo '{"bb": "0,0,9,9"}')"), "an edge has no route");
  check(html_with_dot("while :; do :; done", Budget(0.01, 0)), "ran out of time");
}

TEST_CASE("a diagram that is too large is not laid out") {
  model::Activity activity;
  activity.nodes.resize(kMostDrawnNodes + 1);
  CHECK_THROWS_WITH_AS(lay_out(activity, {}), doctest::Contains("has 501 nodes"), Error);
}

TEST_CASE("the page counts the witnesses that it leaves out") {
  const std::string page = html(test::huge(230, 3), {});
  CHECK(occurrences(page, "type=\"radio\"") == 200);
  CHECK(has(page, "Not shown: 30 witnesses"));
}

TEST_CASE("model text stays text in the page and never reaches Graphviz") {
  const std::string page = html(test::hostile(), {});
  CHECK(occurrences(page, "<svg ") == 2);
  CHECK(occurrences(page, "</script") == 1);
  CHECK_FALSE(has(page, "<img"));
  CHECK_FALSE(has(page, "\"q\""));
  model::Activity activity = test::sketch("start -> decide -[secret]-> secret -> end");
  activity.nodes[node_of(activity, "secret")].partitions = {"secret"};
  CHECK_FALSE(has(to_dot(figure_of(activity)), "secret"));
}

TEST_CASE("nodes lie in their partitions, structured nodes and regions") {
  model::Activity activity = test::sketch("start -> a -> group -> d -> end; b -> c; pin -> d");
  const auto node = [&](std::string_view id) -> model::Node& { return activity.nodes[node_of(activity, id)]; };
  node("a").partitions = {"Shop", "Sales"};
  node("group").partitions = {"Shop"};
  node("group").kind = NodeKind::Structured;
  node("b").owner = node("c").owner = node_of(activity, "group");
  node("pin").kind = NodeKind::OutputPin;
  node("pin").owner = node_of(activity, "c");
  node("d").type = "SendSignalAction";
  activity.regions = {{"open", {node_of(activity, "d")}}};

  const Figure figure = lay_out(activity, {});
  const auto shape = [&](std::string_view id) { return figure.shapes[node_of(activity, id)]; };
  REQUIRE(count_of(figure.frames) == 4);
  CHECK(figure.frames[0].label.lines == std::vector<std::string>{"Shop"});
  CHECK(lies_in(shape("a").box, figure.frames[1].box));
  CHECK(lies_in(shape("group").box, figure.frames[0].box));
  CHECK(lies_in(shape("c").box, shape("group").box));
  CHECK(lies_in(shape("d").box, figure.frames[3].box));
  CHECK(shape("a").box.bottom() < shape("b").box.top());
  CHECK(shape("d").symbol == Symbol::Send);
  CHECK(shape("pin").host == node_of(activity, "c"));
}

TEST_CASE("a path holds only the edges that the run must have taken") {
  const std::string bypass = "start -> a -> decide -> b -> merge -> c; decide -> merge";
  CHECK(route_through(bypass, {"a", "b", "c"}) == "start>a a>decide decide>b b>merge merge>c");
  CHECK(route_through(bypass, {"a", "c"}) == "start>a a>decide merge>c decide>merge");
  CHECK(route_through(bypass, {"a", "c"}, {"b"}) == "start>a merge>c");
  CHECK(route_through("start -> fork -> a -> join -> c; fork -> b -> join", {"a", "b", "c"}) ==
        "start>fork fork>a a>join join>c fork>b b>join");
  CHECK(route_through("start -> decide -> merge -> a; decide -> merge", {"a"}) == "merge>a");
}

}  // namespace
}  // namespace addiff::report
