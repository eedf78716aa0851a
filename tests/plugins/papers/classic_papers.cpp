// The papers' results that need no data files.
#include <doctest/doctest.h>

#include "support/process.hpp"

namespace deft::test {
namespace {

TEST_CASE("RHRMDE is no worse than its paper on at least 30 of 32 functions") {
  const std::string out = deft({"reproduce", "rhrmde", "--dimension", "30"}).out;
  CHECK_MESSAGE(no_worse_count(out, "rhrmde") >= 30, out);
}

TEST_CASE("audit flags RHRMDE and clears JADE") {
  const std::string out = deft({"audit", "rhrmde", "jade", "--runs", "3"}).out;
  CHECK(contains(out, "rhrmde: FLAGGED"));
  CHECK(contains(out, "jade: clear"));
}

}  // namespace
}  // namespace deft::test
