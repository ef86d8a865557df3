#include <nlohmann/json.hpp>

#include "report/report.h"

namespace addiff::report {
namespace {

using Json = nlohmann::ordered_json;

constexpr int kFormat = 1;

template <typename Items, typename Convert>
Json array_of(const Items& items, Convert convert) {
  Json array = Json::array();
  for (const auto& item : items) array.push_back(convert(item));
  return array;
}

Json step_json(const result::Step& step) {
  Json json{{"kind", to_string(step.kind)}};
  if (step.kind == result::StepKind::Action || step.kind == result::StepKind::Guard) json["name"] = step.name;
  return json;
}

Json witness_json(const result::Witness& witness) {
  Json inputs = Json::object();
  for (const auto& [name, value] : witness.inputs)
    inputs[name] = std::visit([](const auto& held) { return Json(held); }, value);
  return {{"only_in", to_string(witness.only_in)},
          {"inputs", inputs},
          {"when", witness.when},
          {"steps", array_of(witness.steps, step_json)}};
}

Json activity_json(const result::Activity& activity) {
  return {{"name", activity.latest().name},
          {"verdict", to_string(activity.verdict)},
          {"complete", activity.complete},
          {"witnesses", array_of(activity.witnesses, witness_json)}};
}

Json warning_json(const Warning& warning) {
  return {
      {"code", warning.code}, {"message", warning.message}, {"file", warning.where.file}, {"line", warning.where.line}};
}

Json error_json(const Error& error) {
  return {{"message", error.cause()}, {"file", error.where().file}, {"line", error.where().line}};
}

Json listed_activity_json(const result::Listing::Activity& activity) {
  Json json{{"name", activity.name}, {"qualified_name", activity.qualified_name}, {"line", activity.line}};
  json["actions"] = array_of(activity.actions, [](const auto& action) {
    return Json{{"name", action.name}, {"id", action.id}, {"line", action.line}};
  });
  json["inputs"] = json["locals"] = Json::array();
  for (const model::TypedVariable& variable : activity.variables) {
    json[variable.is_input ? "inputs" : "locals"].push_back(
        {{"name", variable.name}, {"domain", domain_text(variable)}, {"line", variable.line}});
  }
  json["readings"] = array_of(activity.choices, [](const auto& choice) {
    return Json{{"message", choice.text}, {"line", choice.line}};
  });
  return json;
}

std::string dump(const Json& json) { return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n"; }

}  // namespace

std::string json(const result::Result& result) {
  return dump({{"format", kFormat},
               {"verdict", to_string(result.verdict())},
               {"engine", {{"name", result.engine.name}, {"version", result.engine.version}}},
               {"activities", array_of(result.activities, activity_json)},
               {"warnings", array_of(result.warnings, warning_json)},
               {"errors", array_of(result.errors, error_json)}});
}

std::string json(const result::Listing& listing) {
  return dump({{"format", kFormat},
               {"file", listing.file},
               {"dialect", listing.dialect},
               {"activities", array_of(listing.activities, listed_activity_json)},
               {"warnings", array_of(listing.warnings, warning_json)},
               {"errors", array_of(listing.errors, error_json)}});
}

}  // namespace addiff::report
