#pragma once

#include <memory>
#include <string>

#include "diff/options.h"
#include "result/listing.h"

// The commands that look at one file.
namespace addiff::diff {

/// `addiff list`. Throws Error if `--activity` names none.
result::Listing list_activities(const std::shared_ptr<const model::Document>& document, const Options& options,
                                const Budget& budget);

struct PaperModule {
  std::string text;
  Warnings warnings;
};

/// `addiff smv`. Throws Error unless the file has one activity or `--activity` names one, and LimitReached.
PaperModule paper_module(const std::shared_ptr<const model::Document>& document, const Options& options,
                         const Budget& budget);

/// The error for an `--activity` that is not among these.
Error no_such_activity(const std::string& name, const std::vector<const model::Document*>& documents);

}  // namespace addiff::diff
