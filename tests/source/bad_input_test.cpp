#include "source/bad_input.h"

#include <doctest/doctest.h>

using namespace addiff;
using doctest::Contains;

TEST_CASE("binary files are named for what they are") {
  CHECK_THROWS_WITH(source::reject_bad_bytes("m", "\x89PNG\r\n"), Contains("picture"));
  CHECK_THROWS_WITH(source::reject_bad_bytes("m", "SQLite format 3"), Contains("database"));
  CHECK_NOTHROW(source::reject_bad_bytes("m", "<xmi:XMI/>"));
}

TEST_CASE("an empty file and an LFS pointer are errors") {
  CHECK_THROWS_WITH(source::reject_bad_text("m", " \r\n"), "m: the file is empty");
  CHECK_THROWS_WITH(source::reject_bad_text("m", "version https://git-lfs.github.com/spec/v1\n"), Contains("LFS"));
}

TEST_CASE("a conflict marker is found at any offset, but only at the start of a line") {
  for (std::size_t indent = 0; indent < 15; ++indent) {
    const std::string before = std::string(indent, ' ') + "<a>\r\n";
    CHECK_THROWS_WITH(source::reject_bad_text("m", before + "<<<<<<< HEAD\r\n"), Contains("m:2: merge conflict"));
    CHECK_THROWS_WITH(source::reject_bad_text("m", before + ">>>>>>>"), Contains("m:2: merge conflict"));
    CHECK_NOTHROW(source::reject_bad_text("m", before + "x >>>>>>> y\n>>>>>>>>>> rule"));
  }
}
