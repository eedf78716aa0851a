// The fuzzers' seeds, which are valid, and their findings, which are named refused-*.
#include <doctest/doctest.h>

#include "fuzz/targets.hpp"
#include "host/support/files.hpp"
#include "support/fixtures.hpp"

namespace deft::test {
namespace {

TEST_CASE("each kept input is accepted or refused, as its name says") {
  for (const auto& [name, target] : fuzz_targets()) {
    const auto files = files_in(source_dir() + "/tests/fuzz/inputs/" + name, "");
    CHECK_FALSE(files.empty());
    for (const fs::path& file : files) {
      CAPTURE(file.string());
      CHECK(target(read_file(file, mebibyte)) != file.filename().string().starts_with("refused-"));
    }
  }
}

}  // namespace
}  // namespace deft::test
