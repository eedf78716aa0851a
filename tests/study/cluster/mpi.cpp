// Real ranks on this machine.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>
#include <csignal>
#include <fstream>

#include "support/installation.hpp"

namespace deft::test {
namespace {

std::string study_in(const Scratch& folder, const std::string& rest = "runs: 5") {
  return folder.write(
      "study.yaml",
      "algorithms: [de, hmjcde]\nbudget: 4000\n"
      "problems: [{suite: cec2005, functions: [4, 9], dimensions: [10], instance: 1}]\n" +
          rest);
}

bool has_mpi() {
  if (fs::exists(DEFT_MPIRUN)) return true;
  fmt::print("SKIPPED: this needs a build with MPI\n");
  return false;
}

std::vector<pid_t> children_of(pid_t parent) {
  std::vector<pid_t> children;
  for (const auto& entry : fs::directory_iterator("/proc")) {
    pid_t id = 0;
    pid_t its_parent = 0;
    std::string name;
    std::string state;
    std::ifstream(entry.path() / "stat") >> id >> name >> state >> its_parent;
    if (its_parent == parent && name == "(deft)") children.push_back(id);
  }
  std::sort(children.begin(), children.end());
  return children;
}

TEST_CASE("three ranks store what one process does, and print one summary") {
  if (!has_mpi()) return;
  const Scratch folder;
  const std::string file = study_in(folder, "runs: 50");
  const Exit alone = deft({"run", file, "--out", folder / "alone"});
  const Exit ranks = on_ranks(3, {"run", file, "--out", folder / "ranks", "--threads", "2"}).wait();
  REQUIRE_MESSAGE(ranks.status == 0, ranks.err);
  CHECK(ranks.out == alone.out);
  CHECK(exported_rows(folder / "ranks") == exported_rows(folder / "alone"));
  for (const char* table : {"traces", "points", "contributions", "dynamics"}) {
    CHECK((deft({"export", folder / "ranks", "--table", table}).out ==
           deft({"export", folder / "alone", "--table", table}).out));
  }
}

TEST_CASE("ranks share the experiments of a study, with their recordings") {
  if (!has_mpi()) return;
  const Scratch folder;
  study_in(folder);
  const std::string file = folder.write(
      "paper.yaml",
      "experiments: {first: study.yaml, second: {use: study.yaml, runs: 20, record: ranks}}\n"
      "sections: {title: Fig. 1, show: ranks, claims: {says: S, test: lower}}");
  const Exit alone = deft({"reproduce", file, "--out", folder / "alone"});
  const Exit ranks = on_ranks(3, {"reproduce", file, "--out", folder / "ranks"}).wait();
  REQUIRE_MESSAGE(ranks.status == 0, ranks.err);
  CHECK(ranks.out.substr(0, ranks.out.find("The report")) ==
        alone.out.substr(0, alone.out.find("The report")));
  CHECK((deft({"export", folder / "ranks", "--table", "ranks"}).out ==
         deft({"export", folder / "alone", "--table", "ranks"}).out));
}

TEST_CASE("after a rank is killed, the same command finishes the rest") {
  if (!has_mpi()) return;
  const Scratch folder;
  // The runs are many enough, and slow enough, for the signal to arrive in the middle.
  const std::string file = folder.write(
      "slow.yaml",
      "{algorithms: [de], problems: [{suite: slow, dimensions: 2}], runs: 40, budget: 100}");
  REQUIRE(deft({"run", file, "--out", folder / "alone"}).status == 0);
  for (const std::size_t victim : {0U, 1U}) {
    const std::string out = folder / std::to_string(victim);
    const std::vector<std::string> command{"run", file, "--out", out, "--threads", "1"};
    Process first = on_ranks(2, command);
    REQUIRE(eventually([&] { return !exported_rows(out).empty(); }));
    kill(children_of(first.id()).at(victim), SIGKILL);
    CHECK(first.wait().status != 0);
    const Exit second = on_ranks(2, command).wait();
    CHECK_MESSAGE(second.status == 0, second.err);
    CHECK(contains(second.err, "were stored already"));
    CHECK(exported_rows(out) == exported_rows(folder / "alone"));
  }
}

TEST_CASE("every rank continues with the stored definition when a bundled file has changed") {
  if (!has_mpi()) return;
  const Installation copy;
  const Scratch folder;
  const auto study = [&](int runs) {
    return folder.write("slow.yaml", fmt::format("algorithms: [de]\nruns: {}\nbudget: 60\n"
                                                 "problems: [{{suite: slow, dimensions: 2}}]",
                                                 runs));
  };
  copy.edit("de", "population: 10");
  REQUIRE(copy.call({"run", study(1), "--out", folder / "ranks"}).status == 0);
  REQUIRE(copy.call({"run", study(12), "--out", folder / "alone"}).status == 0);
  copy.edit("de", "population: 20");
  const Exit exit =
      on_ranks(3, {"run", study(12), "--out", folder / "ranks", "--threads", "1"}, copy.program())
          .wait();
  CHECK_MESSAGE(exit.status == 0, exit.err);
  CHECK(contains(exit.err, "--redo 'de'"));
  CHECK(exit.err.find("--redo") == exit.err.rfind("--redo"));
  CHECK(exported_rows(folder / "ranks") == exported_rows(folder / "alone"));
}

TEST_CASE("ranks with different shards are refused") {
  if (!has_mpi()) return;
  const Scratch folder;
  const std::string file = study_in(folder);
  const Exit exit =
      on_ranks(1, {"run", file, "--out", folder / "1", "--shard", "1/2", ":", "-n", "1",
                   Launch().program, "run", file, "--out", folder / "2", "--shard", "2/2"})
          .wait();
  CHECK(exit.status != 0);
  CHECK_MESSAGE(contains(exit.err, "rank 1 has another --shard"), exit.err);
}

TEST_CASE("only one rank runs a program that may not run in copies") {
  if (!has_mpi()) return;
  const Scratch folder;
  const std::string file = folder.write("a.yaml", R"(
algorithms: [{use: de, population: 5}]
problems:
  - variables: [{name: x, lower: 0, upper: 1}]
    objective: {command: [/bin/sh, -c, "mkdir busy || touch clash; sleep 0.01; rmdir busy; echo 1"]}
runs: 4
budget: 10)");
  const Exit exit = on_ranks(2, {"run", file, "--out", folder / "out"}).wait();
  CHECK_MESSAGE(contains(exit.err, "only rank 0 runs your program"), exit.err);
  CHECK(exported_rows(folder / "out").size() == 4);
  CHECK_FALSE(fs::exists(folder / "clash"));
}

TEST_CASE("a failure on any rank ends them all") {
  if (!has_mpi()) return;
  const Scratch folder;
  const std::string file =
      folder.write("a.yaml",
                   "{algorithms: [{name: a, strategy: {type: probe, throws_at: 2}}], problems: "
                   "[{suite: classic, dimensions: 4}]}");
  const Exit exit = on_ranks(2, {"run", file, "--out", folder / "out"}).wait();
  CHECK(exit.status == 1);
  CHECK(contains(exit.err, "the probe gives up"));
}

}  // namespace
}  // namespace deft::test
