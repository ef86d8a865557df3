#pragma once

#include <doctest/doctest.h>
#include <zip.h>

#include <map>
#include <string>

#include "base/files.h"

/// The bytes of a zip archive with these entries.
inline std::string zip_of(const std::map<std::string, std::string>& entries) {
  const addiff::TemporaryFolder folder;
  const std::filesystem::path path = folder.path() / "archive.zip";
  zip_t* archive = zip_open(path.c_str(), ZIP_CREATE, nullptr);
  REQUIRE(archive != nullptr);
  for (const auto& [name, content] : entries) {
    REQUIRE(zip_file_add(archive, name.c_str(), zip_source_buffer(archive, content.data(), content.size(), 0), 0) >= 0);
  }
  REQUIRE(zip_close(archive) == 0);
  return addiff::read_file(path);
}
