#include <spdlog/sinks/stdout_sinks.h>
#include <spdlog/spdlog.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "arguments.h"
#include "base/containers.h"
#include "base/files.h"
#include "base/text.h"
#include "diff/compare.h"
#include "diff/inspect.h"
#include "report/formats.h"
#include "xmi/reader.h"

namespace addiff::app {
namespace {

constexpr int kSame = 0;
constexpr int kDifferent = 1;
constexpr int kTrouble = 2;

std::shared_ptr<const model::Document> load(const std::string& name, const Budget& budget) {
  const auto neighbours = [folder = std::filesystem::path(name).parent_path()](const std::string& path) {
    std::error_code ignored;
    return is_regular_file(folder / path, ignored) ? std::optional(read_file(folder / path)) : std::nullopt;
  };
  return std::make_shared<model::Document>(
      xmi::read_document(name, read_file(name == "-" ? "/dev/stdin" : name), neighbours, budget));
}

void emit(const Arguments& arguments, const std::string& report) {
  if (!arguments.output.empty()) return replace_file(arguments.output, report);
  if (std::fwrite(report.data(), 1, report.size(), stdout) != report.size() || std::fflush(stdout) != 0)
    throw Error("cannot write to standard output");
}

/// Returns whether they amount to trouble.
bool log_problems(const Arguments& arguments, const Warnings& warnings, const std::vector<Error>& errors) {
  for (const Warning& warning : warnings)
    spdlog::warn("{}: {} [{}]", printable(to_string(warning.where)), printable(warning.message), warning.code);
  for (const Error& error : errors) spdlog::error("{}", printable(error.what()));
  return !errors.empty() || (arguments.strict && std::ranges::any_of(warnings, &Warning::may_hide_difference));
}

int compare(const Arguments& arguments, const Budget& budget) {
  const diff::Documents documents{load(arguments.models[0], budget), load(arguments.models[1], budget)};
  if (documents[kOld]->activities.empty() && documents[kNew]->activities.empty())
    throw Error({arguments.models[1]}, "no activity in either file");
  const std::vector<diff::Task> tasks = diff::plan_tasks(documents, arguments.options, budget);
  if (tasks.empty())
    throw diff::no_such_activity(arguments.options.activity, {documents[kOld].get(), documents[kNew].get()});
  if (!arguments.emit_smv.empty()) {
    if (tasks.size() > 1 || contains(tasks[0].activities, nullptr))
      throw Error("--emit-smv needs one activity that both versions have; choose it with --activity");
    replace_file(arguments.emit_smv, product_text(tasks[0], arguments.options, arguments.engine.logic, budget));
  }
  const diff::ChosenEngine engine = choose_engine(arguments.engine, budget);
  result::Result result{.engine = engine.description};
  diff::gather_warnings(documents, result);
  std::vector<std::string> fixed;
  for (const diff::Task& task : tasks) {
    diff::Outcome outcome = run_task(task, arguments.options, *engine.engine, budget);
    append(fixed, outcome.inputs_fixed);
    gather(std::move(outcome), result);
  }
  for (const auto& [name, value] : arguments.options.inputs) {
    if (result.complete() && !contains(fixed, name))
      throw Error("--input: no activity has the input \"" + name + "\"; declare it with --declare");
  }
  const char* no_colour = std::getenv("NO_COLOR");
  const bool colour =
      arguments.output.empty() && isatty(STDOUT_FILENO) != 0 && (no_colour == nullptr || *no_colour == '\0');
  emit(arguments, render(*report::format_named(arguments.format), result, {.colour = colour}, budget));
  if (log_problems(arguments, result.warnings, result.errors)) return kTrouble;
  const result::Verdict verdict = result.verdict();
  return verdict == result::Verdict::Equivalent ? kSame : verdict == result::Verdict::Unknown ? kTrouble : kDifferent;
}

int run(const Arguments& arguments) {
  if (arguments.verbose) spdlog::set_level(spdlog::level::debug);
  const Budget budget(arguments.timeout, arguments.max_memory);
  if (arguments.command == Command::Compare) return compare(arguments, budget);
  const auto document = load(arguments.models[0], budget);
  if (arguments.command == Command::Smv) {
    const diff::PaperModule module = diff::paper_module(document, arguments.options, budget);
    emit(arguments, module.text);
    return log_problems(arguments, module.warnings, {}) ? kTrouble : kSame;
  }
  const result::Listing listing = diff::list_activities(document, arguments.options, budget);
  emit(arguments, arguments.format == "json" ? report::json(listing) : report::text(listing));
  return log_problems(arguments, listing.warnings, listing.errors) ? kTrouble : kSame;
}

}  // namespace
}  // namespace addiff::app

int main(int argc, char** argv) {
  try {
    addiff::handle_interrupts();
    spdlog::set_default_logger(spdlog::stderr_logger_mt("addiff"));
    spdlog::set_pattern("addiff: %l: %v");
    const auto arguments = addiff::app::parse_arguments(argc, argv);
    return arguments ? addiff::app::run(*arguments) : addiff::app::kSame;
  } catch (const std::exception& error) {
    addiff::exit_if_interrupted();
    spdlog::error("{}", addiff::printable(error.what()));
    return addiff::app::kTrouble;
  }
}
