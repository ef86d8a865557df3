#include <doctest/doctest.h>

#include "policy/patterns.h"
#include "policy/policy.h"

namespace addiff::policy {
namespace {

const std::filesystem::path kFixtures = ADDIFF_SOURCE_DIR "/tests/policy/fixtures";
using Strings = std::vector<std::string>;

std::string fault_in(std::string_view text) {
  try {
    parse_config("c.toml", text);
  } catch (const Error& error) {
    return error.what();
  }
  return "none";
}

Assignment flag(std::string_view name, const std::string& value) { return {*setting_named(name), value, ""}; }

TEST_CASE("a configuration of version 1 opens") {
  const Policy policy = load_policy(kFixtures / "config-v1.toml", {});
  const Settings& settings = policy.general();
  const diff::Options& options = settings.options;
  CHECK(settings.fail_on == FailOn::Added);
  CHECK((settings.strict && options.reading.partitions && options.follow_renames && options.inline_calls));
  CHECK(options.reading.declarations.at(0).type.high == 1000);
  CHECK(options.reading.incoming == semantics::Incoming::Merge);
  CHECK(options.reading.outgoing == semantics::Outgoing::Choice);
  CHECK(options.hidden == Strings{"write log"});
  CHECK(options.inputs.at(0).second == "true");
  CHECK(options.renames.at(0).second == "settle invoice");
  CHECK(settings.engine.choice == diff::EngineChoice::Builtin);
  CHECK(settings.engine.logic == smv::Logic::Ltl);
  CHECK_FALSE(options.reduce);
  CHECK(settings.timeout == 1.5);
  CHECK(std::vector{settings.max_memory, options.max_tokens, options.max_witnesses, settings.jobs} ==
        std::vector{512, 4, 10, 2});
  CHECK(policy.excludes(policy.folder() / "models/drafts/a.uml"));
  CHECK_FALSE(policy.excludes(policy.folder() / "models/a.uml"));
}

TEST_CASE("an override replaces values and adds to lists, and flags come last") {
  const Policy policy =
      load_policy(kFixtures / "config-v1.toml", {flag("fail-on", "removed"), flag("input", "URGENT=false")});
  const Settings settings = policy.settings_for(policy.folder() / "legacy/a.uml");
  CHECK_FALSE(settings.strict);
  CHECK(settings.fail_on == FailOn::Removed);
  CHECK(settings.options.hidden == Strings{"write log", "audit"});
  REQUIRE(settings.options.reading.declarations.size() == 1);
  CHECK(settings.options.reading.declarations[0].type.high == 9);
  REQUIRE(settings.options.inputs.size() == 1);
  CHECK(settings.options.inputs[0].second == "false");
  CHECK(policy.settings_for(policy.folder() / "a.uml").strict);
}

TEST_CASE("a fault in the configuration names its line and the cure") {
  CHECK(fault_in("\nstrcit = true") == R"(c.toml:2: unknown key "strcit"; did you mean "strict"?)");
  CHECK(fault_in("[[override]]\npath = 'a'") == R"(c.toml:2: unknown key "path"; did you mean "paths"?)");
  CHECK(fault_in("quux = 1").starts_with(R"(c.toml:1: unknown key "quux"; the keys are )"));
  CHECK(fault_in("[input]\nstrict = true").starts_with(R"(c.toml:2: the setting "strict" is inside [input])"));
  CHECK(fault_in("[rename]\nfail-on = 'added'").starts_with(R"(c.toml:2: the setting "fail-on" is inside [rename])"));
  CHECK(parse_config("c.toml", "[input]\ntimeout = true").assignments.size() == 1);
  CHECK(fault_in("strict = 'yes'").ends_with("write true or false, without quotes"));
  CHECK(fault_in("jobs = -1") == R"(c.toml:1: jobs: "-1" is not a whole number of 0 or more)");
  CHECK(fault_in("hide = [1]").starts_with(R"(c.toml:1: "hide" has the wrong kind)"));
  CHECK(fault_in("fail-on = ['any']").ends_with("takes a single value"));
  CHECK(fault_in("[[override]]\nstrict = true").starts_with("c.toml:1: [[override]] needs paths"));
  CHECK(fault_in("[[override]]\njobs = 1").ends_with("move it to the top of the file"));
  CHECK(fault_in("version = 2\nnew-key = 1").ends_with("upgrade addiff"));
  CHECK(fault_in("\n\nstrict = ").starts_with("c.toml:3: "));
}

TEST_CASE("a file that comes with the models cannot name a program to run") {
  CHECK(fault_in("nusmv = './evil'") == R"(c.toml:1: "nusmv" cannot be set in this file; use --nusmv)");
}

TEST_CASE("patterns") {
  const auto matches = [](const char* pattern, const char* path) { return matches_any({pattern}, path); };
  CHECK(matches("*.uml", "a/b/c.uml"));
  CHECK(matches("drafts/", "a/drafts/b/c.uml"));
  CHECK(matches("a/*.uml", "a/c.uml"));
  CHECK(matches("a/**/c.uml", "a/c.uml"));
  CHECK(matches("a/**/c.uml", "a/x/y/c.uml"));
  CHECK(matches("./a", "a/c.uml"));
  CHECK_FALSE(matches("a/*.uml", "a/b/c.uml"));
  CHECK_FALSE(matches("a/b", "x/a/b/c.uml"));
  CHECK_FALSE(matches("/a", "x/a/c.uml"));
  CHECK_FALSE(matches("draft", "drafts/c.uml"));
  CHECK_FALSE(matches(".*", "../c.uml"));
}

}  // namespace
}  // namespace addiff::policy
