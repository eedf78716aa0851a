// `deft run --shard` and `deft merge`.
#include <doctest/doctest.h>

#include "support/process.hpp"

namespace deft::test {
namespace {

std::string study_in(const Scratch& folder, const std::string& rest = "runs: 5") {
  return folder.write(
      "study.yaml",
      "algorithms: [de, hmjcde]\nbudget: 4000\n"
      "problems: [{suite: cec2005, functions: [4, 9], dimensions: [10], instance: 1}]\n" +
          rest);
}

void run_shard(const Scratch& folder, const std::string& out, const std::string& shard,
               const std::string& rest = "runs: 5") {
  const Exit exit = deft({"run", study_in(folder, rest), "--out", folder / out, "--shard", shard});
  REQUIRE_MESSAGE(exit.status == 0, exit.err);
}

TEST_CASE("shards divide the runs, and merge into the store of a single process") {
  const Scratch folder;
  for (const std::string number : {"1", "2", "3"}) run_shard(folder, number, number + "/3");
  run_shard(folder, "whole", "1/1");
  std::size_t rows = 0;
  for (const char* name : {"1", "2", "3"}) rows += exported_rows(folder / name).size();
  CHECK(rows == 20);

  const Exit partial = deft({"merge", folder / "1", folder / "3", "--out", folder / "all"});
  CHECK(partial.status == 0);
  CHECK_MESSAGE(contains(partial.err, "7 runs are missing"), partial.err);
  CHECK_MESSAGE(contains(partial.err, "hmjcde on cec2005 F4 (1) in dimension 10: 1"), partial.err);
  CHECK(deft({"merge", folder / "2", folder / "all", folder / "1", "--out", folder / "all"})
            .err.empty());
  CHECK(exported_rows(folder / "all") == exported_rows(folder / "whole"));
  for (const char* table : {"traces", "points", "contributions"}) {
    CHECK(deft({"export", folder / "all", "--table", table}).out ==
          deft({"export", folder / "whole", "--table", table}).out);
  }
}

TEST_CASE("merge refuses other settings before it writes anything") {
  const Scratch folder;
  run_shard(folder, "1", "1/2");
  run_shard(folder, "2", "2/2", "runs: 5\nseed: 2");
  const Exit exit = deft({"merge", folder / "1", folder / "2", "--out", folder / "all"});
  CHECK(exit.status == 2);
  CHECK(contains(exit.err, "seed was 1 and is now 2"));
  CHECK_FALSE(fs::exists(folder / "all"));
}

TEST_CASE("a shard may be empty, but must exist") {
  const Scratch folder;
  run_shard(folder, "empty", "99/99");
  for (const char* shard : {"0/3", "4/3", "1/0", "1", "a/b", ""}) {
    CHECK(deft({"run", study_in(folder), "--out", folder / "out", "--shard", shard}).status == 2);
  }
}

}  // namespace
}  // namespace deft::test
