#pragma once

#include <cstddef>
#include <string>

#include "base/budget.h"
#include "result/result.h"

// The formats for reviewers and for CI. docs/report-formats.md says what each holds.
namespace addiff::report {

/// GitHub refuses a longer comment.
constexpr std::size_t kLongestComment = 65536;

std::string markdown(const result::Result& result);
std::string html(const result::Result& result, const Budget& budget);
std::string junit(const result::Result& result);
std::string sarif(const result::Result& result);
std::string github_annotations(const result::Result& result);

}  // namespace addiff::report
