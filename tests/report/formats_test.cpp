#include "report/formats.h"

#include <doctest/doctest.h>

#include "examples.h"

namespace addiff::report {
namespace {

using result::Verdict;
using test::has;

const std::vector<std::string> kReviewFormats{"markdown", "html", "junit", "sarif", "github"};

std::string rendered(const std::string& name, const result::Result& result) {
  return render(format_named(name).value(), result, {}, {});
}

TEST_CASE("a format is found by its name or by a file's extension") {
  CHECK(format_names() == std::vector<std::string>{"text", "json", "markdown", "html", "junit", "sarif", "github"});
  CHECK(format_named("junit") == Format::Junit);
  CHECK_FALSE(format_named("pdf"));
  CHECK(format_for_extension("out/Report.HTML") == Format::Html);
  CHECK(format_for_extension("a.json") == Format::Json);
  CHECK(format_for_extension("a.sarif.json") == Format::Sarif);
  CHECK_FALSE(format_for_extension("a.md/report"));
}

TEST_CASE("each format for review tells every kind of finding") {
  for (const std::string& name : kReviewFormats) {
    const std::string report = rendered(name, test::everything());
    for (const std::string part :
         {"the order changed", "behaviour that only new has", "new waits for", "a later change", "invoice", "archive",
          "only new has this activity", "did not finish", "nothing leads here", "a tag is not closed"}) {
      CHECK_MESSAGE(has(report, part), name, " lacks: ", part);
    }
    CHECK(report == rendered(name, test::everything()));
  }
}

TEST_CASE("a comparison that failed never reads as equivalent") {
  for (const std::string& name : kReviewFormats) {
    CAPTURE(name);
    const std::string cut = rendered(name, test::plain(Verdict::Unknown));
    CHECK(has(cut, "did not finish"));
    CHECK_FALSE(has(cut, "quivalent"));
    const std::string broken = rendered(name, {.errors = {Error("no such file")}});
    CHECK(has(broken, "no such file"));
    CHECK_FALSE(has(broken, "quivalent"));
  }
}

TEST_CASE("no format passes on control characters or invalid bytes") {
  for (const std::string& name : kReviewFormats) {
    CAPTURE(name);
    const std::string report = rendered(name, test::hostile());
    CHECK_FALSE(test::has_controls(report));
    CHECK_FALSE(has(report, "\xff"));
    CHECK_FALSE(has(report, "\xef\xbf\xbf"));
  }
}

TEST_CASE("many long witnesses give reports of a few megabytes at most") {
  const result::Result result = test::huge(200, 1000);
  for (const std::string& name : kReviewFormats) {
    CAPTURE(name);
    CHECK(rendered(name, result).size() < 5'000'000);
  }
}

}  // namespace
}  // namespace addiff::report
