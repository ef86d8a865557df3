#pragma once

#include <set>

#include "run/survey.h"

// A name in a flag that matches nothing is probably mistyped. One in the configuration may be for other models.
namespace addiff::run {

/// The match keys of the names that `--hide`, `--rename` and `--input` give.
std::set<std::string> keys_in(const diff::Options& flags);

Warnings unused_names(const diff::Options& flags, const std::vector<Survey>& surveys);

/// Throws Error for an `--input` that is neither among the match keys in `inputs` nor in a file that was not compared.
void check_inputs(const diff::Options& flags, const std::vector<Survey>& surveys, const std::set<std::string>& inputs);

/// For a run that found nothing to compare: throws Error if `--activity` is why.
void reject_unknown_activity(const diff::Options& flags, const std::vector<Survey>& surveys);

}  // namespace addiff::run
