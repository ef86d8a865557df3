#include "nusmv/output.h"

#include <doctest/doctest.h>

#include "base/files.h"
#include "nusmv/dump.h"

using namespace addiff;
using symbolic::InputSet;

namespace {

// NuSMV 2.7.0 wrote these for recorded/model.smv. The commands are at the top of that file.
std::string recorded(const std::string& name) { return read_file(ADDIFF_SOURCE_DIR "/tests/nusmv/recorded/" + name); }

}  // namespace

TEST_CASE("verdicts and counterexamples are read from recorded output") {
  const auto verdicts = nusmv::parse_output(recorded("output.txt"));
  REQUIRE(verdicts.size() == 4);
  CHECK(verdicts[0].invariant);
  CHECK(verdicts[0].formula == "!goal0");
  CHECK_FALSE(verdicts[0].holds);
  // NuSMV prints a step only when it differs from the one before.
  CHECK(verdicts[0].counterexample.steps == std::vector<std::string>{"up", "up", "jump"});
  CHECK(verdicts[0].counterexample.first_state.at("first") == "TRUE");
  CHECK(verdicts[0].counterexample.first_state.at("second") == "FALSE");
  CHECK(verdicts[1].holds);
  CHECK(verdicts[2].formula == "AG !goal0");
  CHECK_FALSE(verdicts[2].invariant);
  CHECK_FALSE(verdicts[2].holds);
  CHECK(verdicts[3].formula == "G !goal1");
  CHECK(verdicts[3].holds);
}

TEST_CASE("output that is cut or is no answer gives no verdict") {
  CHECK(nusmv::parse_output("").empty());
  CHECK(nusmv::parse_output("-- invariant !goal0  is tr").empty());
  CHECK(nusmv::parse_output("  -> State: 1.1 <-\n    step = up\n").empty());
}

TEST_CASE("the inputs that reach a goal are read from a recorded dump") {
  const std::string dump = recorded("dump.dot");
  const auto sets = nusmv::inputs_reaching(dump, {0, 1}, {});
  REQUIRE(sets);
  CHECK(*sets == std::vector{InputSet::bit(0) - InputSet::bit(1), InputSet()});
  CHECK_FALSE(nusmv::inputs_reaching(dump, {0, 1, 2}, {}));
  CHECK_FALSE(nusmv::inputs_reaching(dump.substr(0, dump.size() * 3 / 4), {0, 1}, {}));
}
