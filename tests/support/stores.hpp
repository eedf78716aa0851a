// The stores that released versions made, which tests/stores keeps as SQL.
#pragma once

#include <string>

#include "host/support/files.hpp"
#include "study/experiment/database.hpp"
#include "support/fixtures.hpp"

namespace deft::test {

/// Makes the database `file`, and the folders on the way.
inline void restore(const std::string& fixture, const fs::path& file) {
  fs::create_directories(file.parent_path());
  Database(file.string(), true)
      .execute(read_file(source_dir() + "/tests/stores/" + fixture, 4 * mebibyte));
}

}  // namespace deft::test
