#pragma once

#include <string>
#include <vector>

#include "base/diagnostic.h"
#include "semantics/reading.h"

namespace addiff::result {

/// What `addiff list` shows of a file.
struct Listing {
  struct Action {
    std::string name;
    std::string id;
    int line = 0;
  };
  struct Activity {
    std::string name;
    std::string qualified_name;
    int line = 0;
    std::vector<Action> actions;
    std::vector<model::TypedVariable> variables;
    std::vector<semantics::Choice> choices;
  };

  std::string file;
  std::string dialect;
  std::vector<Activity> activities;
  Warnings warnings;
  std::vector<Error> errors;
};

}  // namespace addiff::result
