#include "arguments.h"

#include <CLI/CLI.hpp>
#include <map>

#include "base/version.h"
#include "report/formats.h"

namespace addiff::app {
namespace {

template <typename Enum>
void add_choice(CLI::App& app, const std::string& flag, Enum& value, const std::map<std::string, Enum>& names,
                const std::string& help) {
  app.add_option_function<std::string>(
         flag, [&value, names](const std::string& name) { value = names.at(name); }, help)
      ->check(CLI::IsMember(names));
}

std::pair<std::string, std::string> split_at_equals(const std::string& flag, const std::string& text) {
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos) throw Error(flag + " '" + text + "': it has no =");
  return {text.substr(0, equals), text.substr(equals + 1)};
}

}  // namespace

std::optional<Arguments> parse_arguments(int argc, char** argv) {
  using diff::EngineChoice;
  using semantics::Incoming;
  using semantics::Outgoing;
  Arguments arguments;
  diff::Options& options = arguments.options;
  std::vector<std::string> inputs;
  std::vector<std::string> declarations;
  std::vector<std::string> renames;
  CLI::App app("Says how the behaviour of a UML activity diagram changed.", "addiff");
  app.set_version_flag("--version", "addiff " + std::string(version()));
  app.add_option("models", arguments.models, "OLD NEW, list MODEL, or smv MODEL");
  add_choice(app, "--engine", arguments.engine.choice,
             {{"auto", EngineChoice::Auto},
              {"nusmv", EngineChoice::NuSmv},
              {"builtin", EngineChoice::Builtin},
              {"both", EngineChoice::Both}},
             "auto: NuSMV if it is found, else built in");
  app.add_option("--nusmv", arguments.engine.nusmv, "The NuSMV to run");
  add_choice(app, "--logic", arguments.engine.logic,
             {{"invar", smv::Logic::Invariant}, {"ctl", smv::Logic::Ctl}, {"ltl", smv::Logic::Ltl}},
             "The form of NuSMV's queries");
  app.add_option("--emit-smv", arguments.emit_smv, "Also write the product module to this file");
  app.add_option("--format", arguments.format, "The report's format")->check(CLI::IsMember(report::format_names()));
  app.add_option("-o,--output", arguments.output, "Write the report to this file");
  app.add_option("--activity", options.activity, "Compare only this activity");
  app.add_option("--input", inputs, "Fix an input: NAME=VALUE")->allow_extra_args(false);
  app.add_option("--declare", declarations, "Declare an input or a domain: 'amount: 0..1000'")->allow_extra_args(false);
  add_choice(app, "--incoming", options.reading.incoming,
             {{"auto", Incoming::Auto}, {"join", Incoming::Join}, {"merge", Incoming::Merge}},
             "How to read several flows into an action");
  add_choice(app, "--outgoing", options.reading.outgoing,
             {{"auto", Outgoing::Auto}, {"fork", Outgoing::Fork}, {"choice", Outgoing::Choice}},
             "How to read several flows out of an action");
  app.add_flag("--partitions", options.reading.partitions, "Count an action's partition as part of its name");
  app.add_option("--rename", renames, "Treat two names as one: OLD=NEW")->allow_extra_args(false);
  app.add_flag("--follow-renames", options.follow_renames, "Do so for nodes that kept their id");
  app.add_option("--hide", options.hidden, "Make an action silent")->allow_extra_args(false);
  app.add_flag("--inline", options.inline_calls, "Run called activities in place");
  app.add_flag("!--no-reduce", options.reduce, "Give the engine the whole diagrams");
  app.add_flag("--strict", arguments.strict, "Exit with 2 after a warning that could hide a difference");
  app.add_option("--timeout", arguments.timeout, "Seconds for the whole run; 0 for no limit")
      ->check(CLI::NonNegativeNumber);
  app.add_option("--max-memory", arguments.max_memory, "Megabytes for addiff, and for NuSMV; 0 for no limit");
  app.add_option("--max-tokens", options.max_tokens, "The most tokens on an edge")->check(CLI::PositiveNumber);
  app.add_option("--max-witnesses", options.max_witnesses, "The most witnesses for an activity; 0 for all")
      ->check(CLI::NonNegativeNumber);
  app.add_flag("-v,--verbose", arguments.verbose, "Log what is done");
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& done) {
    app.exit(done);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw Error(std::string(error.what()) + "; see addiff --help");
  }
  if (arguments.models.size() != 2) throw Error("give two models, OLD and NEW; see addiff --help");
  if (arguments.models[0] == "list" || arguments.models[0] == "smv") {
    arguments.command = arguments.models[0] == "list" ? Command::List : Command::Smv;
    arguments.models.erase(arguments.models.begin());
  }
  for (const std::string& text : inputs) options.inputs.push_back(split_at_equals("--input", text));
  for (const std::string& text : renames) options.renames.push_back(split_at_equals("--rename", text));
  for (const std::string& text : declarations)
    options.reading.declarations.push_back(semantics::parse_declaration(text));
  return arguments;
}

}  // namespace addiff::app
