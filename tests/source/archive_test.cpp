#include "source/archive.h"

#include "source/zip_of.h"

using namespace addiff;
using doctest::Contains;

TEST_CASE("an archive lists and unpacks its entries") {
  const std::string bytes = zip_of({{"a.txt", "first"}, {"dir/b.txt", std::string(200'000, 'b')}});
  REQUIRE(source::is_zip(bytes));
  source::Archive archive("m.zip", bytes);
  CHECK(archive.entries() == std::vector<std::string>{"a.txt", "dir/b.txt"});
  CHECK(archive.unpack("a.txt", Budget()) == "first");
  CHECK(archive.unpack("dir/b.txt", Budget()) == std::string(200'000, 'b'));
  CHECK_THROWS_WITH_AS(archive.unpack("c.txt", Budget()), Contains("no such entry"), Error);
}

TEST_CASE("the limit counts all that is unpacked") {
  const std::string content(700'000, 'x');
  source::Archive archive("m.zip", zip_of({{"a", content}, {"b", content}}), std::size_t{1} << 20U);
  CHECK(archive.unpack("a", Budget()) == content);
  CHECK_THROWS_WITH_AS(archive.unpack("b", Budget()), Contains("limit of 1 MB"), Error);
}

TEST_CASE("a cut or damaged archive is an error") {
  std::string bytes = zip_of({{"a", "0123456789"}});
  CHECK_THROWS_WITH_AS(source::Archive("m.zip", bytes.substr(0, 40)), Contains("cut short"), Error);
  constexpr std::size_t kInsideTheData = 34;
  ++bytes[kInsideTheData];
  CHECK_THROWS_WITH_AS(source::Archive("m.zip", bytes).unpack("a", Budget()), Contains("cannot unpack \"a\""), Error);
}
