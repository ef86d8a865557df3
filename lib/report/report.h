#pragma once

#include <string>

#include "result/listing.h"
#include "result/result.h"

// One function for each format. The same result gives the same bytes.
namespace addiff::report {

struct TextStyle {
  bool colour = false;
  /// Show every witness, rather than the first few.
  bool all_witnesses = false;
};

/// Warnings and errors are not in it: they go to standard error.
std::string text(const result::Result& result, const TextStyle& style);
std::string json(const result::Result& result);

std::string text(const result::Listing& listing);
std::string json(const result::Listing& listing);

}  // namespace addiff::report
