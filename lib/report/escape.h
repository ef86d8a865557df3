#pragma once

#include <string>
#include <string_view>

// Each function makes any text printable and keeps it text in one language.
namespace addiff::report {

/// For the content of an HTML or SVG element, or an attribute in quotes.
std::string html_text(std::string_view text);

/// For running text in GitHub's Markdown. It gives no markup, link, mention, issue reference or emoji.
std::string markdown_text(std::string_view text);

/// A Markdown code span.
std::string markdown_code(std::string_view text);

/// For a Mermaid label in double quotes.
std::string mermaid_text(std::string_view text);

}  // namespace addiff::report
