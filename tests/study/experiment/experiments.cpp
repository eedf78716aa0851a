// `deft run` and `deft export`.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>
#include <csignal>

#include "host/support/text.hpp"
#include "study/experiment/store.hpp"
#include "support/process.hpp"

namespace deft::test {
namespace {

using Rows = std::vector<std::string>;

struct File {
  std::string algorithms = "[de, mlcc-si]";
  std::string functions = "[4, 9]";  // F4 is noisy
  std::string rest = "runs: 3\nbudget: 2050\ntarget: none";

  std::string in(const Scratch& folder) const {
    return folder.write("experiment.yaml",
                        fmt::format("algorithms: {}\nproblems: [{{suite: cec2005, functions: {}, "
                                    "dimensions: [10], instance: 1}}]\n{}\n",
                                    algorithms, functions, rest));
  }
};

Rows rows_after(const File& file, const Scratch& folder, const std::string& out,
                const char* threads = "2") {
  const Exit exit = deft({"run", file.in(folder), "--out", folder / out, "--threads", threads});
  REQUIRE_MESSAGE(exit.status == 0, exit.err);
  return exported_rows(folder / out);
}

bool includes(Rows all, Rows part) {
  std::sort(all.begin(), all.end());
  std::sort(part.begin(), part.end());
  return std::includes(all.begin(), all.end(), part.begin(), part.end());
}

TEST_CASE("a run prints a summary, and its numbers export exactly") {
  const Scratch folder;
  const Exit run = deft({"run", File().in(folder), "--out", folder / "out"});
  CHECK(run.status == 0);
  CHECK(contains(run.out, "cec2005 (generated instance 1), D = 10: mean error of 3 runs"));
  CHECK(contains(run.out, "mean rank"));
  CHECK(contains(run.out, "of evaluations"));
  CHECK_FALSE(contains(run.err, "\033"));

  const std::string csv = deft({"export", folder / "out", "--format", "csv"}).out;
  CHECK(csv.starts_with(
      "algorithm,suite,function,dimension,run,evaluations,error,seconds,instance,"));
  const auto lines = split(trimmed(csv), '\n');
  const auto stored = Store::open(folder / "out").runs();
  REQUIRE(lines.size() == 1 + 12);
  for (std::size_t i = 0; i < stored.size(); ++i) {
    const auto fields = split(lines[i + 1], ',');
    CHECK(fields[5] == "2050");
    CHECK(to_number(fields[6]) == stored[i].error);
    CHECK(fields[10] == DEFT_VERSION);
  }
  const auto table = [&](const char* name) {
    return deft({"export", folder / "out", "--table", name}).out;
  };
  CHECK(split(trimmed(table("points")), '\n').size() == 1 + 12 * 10);
  CHECK(contains(table("traces"), "\nde,cec2005,4,10,1,1,1,"));
  CHECK(contains(table("contributions"), "\nmlcc-si,cec2005,9,10,3,1,ide,2050,"));
}

TEST_CASE("the same seed gives the same bits, whatever the threads and the rest of the file") {
  const Scratch folder;
  const Rows rows = rows_after({}, folder, "one", "1");
  CHECK(rows_after({}, folder, "seven", "7") == rows);
  CHECK(includes(
      rows_after({"[jade, mlcc-si, de]", "[9, 1, 4]", "runs: 4\nbudget: 2050\ntarget: none"},
                 folder, "more"),
      rows));
  const Rows reseeded = rows_after({.rest = File().rest + "\nseed: 2"}, folder, "seed");
  CHECK(std::find_first_of(rows.begin(), rows.end(), reseeded.begin(), reseeded.end()) ==
        rows.end());
}

TEST_CASE("so does a costly problem, whose points are spread over the threads") {
  const Scratch folder;
  const std::string file = folder.write(
      "a.yaml",
      "{algorithms: [jade], problems: [{suite: slow, dimensions: 3}], runs: 2, budget: 250}");
  for (const char* threads : {"1", "5"})
    CHECK(deft({"run", file, "--out", folder / threads, "--threads", threads}).status == 0);
  CHECK(exported_rows(folder / "1").size() == 2);
  CHECK(exported_rows(folder / "1") == exported_rows(folder / "5"));
}

TEST_CASE("more runs, functions and algorithms extend a store") {
  const Scratch folder;
  rows_after({"[de]", "[4]", "runs: 2\nbudget: 2050\ntarget: none"}, folder, "grown");
  CHECK(contains(deft({"run", File().in(folder), "--out", folder / "grown"}).err,
                 "2 were stored already"));
  CHECK(exported_rows(folder / "grown") == rows_after({}, folder, "whole"));
}

TEST_CASE("changed settings under the same name are refused, and the store is untouched") {
  const Scratch folder;
  const Rows rows = rows_after({}, folder, "out");
  const auto refused = [&](const File& file, const char* message) {
    const Exit exit = deft({"run", file.in(folder), "--out", folder / "out"});
    CHECK(exit.status == 2);
    CHECK_MESSAGE(contains(exit.err, message), exit.err);
    CHECK(exported_rows(folder / "out") == rows);
  };
  refused({"[jade, {use: de, name: DE, strategy: {adaptation: {F: 0.6}}}]"},
          "strategy/adaptation/F of 'DE' was 0.5 and is now 0.6");
  refused({.rest = "budget: 2051\ntarget: none"},
          "the budget in dimension 10 was 2050 and is now 2051");
  refused({.rest = "budget: 2050\ntarget: 1e-8"}, "target was none and is now 1e-08");
  refused({.rest = File().rest + "\nseed: 5"}, "seed was 1 and is now 5");
  // The refused file did not claim the name `jade`.
  CHECK(rows_after({"[{use: jade, population: 30}]"}, folder, "out").size() == 18);
}

const File long_file{.rest = "runs: 60\nbudget: 40000\ntarget: none"};

const Rows& unbroken_rows() {
  static const Rows rows = rows_after(long_file, Scratch(), "out");
  return rows;
}

/// Waits until the store has some runs, and returns those.
Rows first_rows(const std::string& out) {
  Rows rows;
  eventually([&] { return !(rows = exported_rows(out)).empty(); });
  return rows;
}

TEST_CASE("after kill -9, Ctrl-C or SIGTERM the same command completes the experiment") {
  for (const int signal : {SIGKILL, SIGINT, SIGTERM}) {
    CAPTURE(signal);
    const Scratch folder;
    // Far more runs than can finish, so the signal always arrives in the middle.
    const File endless{.rest = "runs: 100000\nbudget: 40000\ntarget: none"};
    Process process({"run", endless.in(folder), "--out", folder / "out", "--threads", "1"});
    const Rows seen = first_rows(folder / "out");
    process.signal(signal);
    const Exit exit = process.wait();
    CHECK(exit.status == (signal == SIGKILL ? 137 : 130));
    CHECK(contains(exit.err, "the same command continues") == (signal != SIGKILL));
    CHECK_FALSE(seen.empty());
    const Rows kept = exported_rows(folder / "out");
    CHECK(includes(kept, seen));
    const Rows completed = rows_after(long_file, folder, "out");
    CHECK(includes(completed, unbroken_rows()));
    CHECK(completed.size() == std::max(kept.size(), unbroken_rows().size()));
  }
}

TEST_CASE("a full disk stops the experiment, and loses nothing that was stored") {
  const Scratch folder;
  const Rows before = rows_after({.rest = "runs: 2\nbudget: 40000\ntarget: none"}, folder, "out");
  const Exit exit =
      deft({"run", long_file.in(folder), "--out", folder / "out"}, {.largest_file = 300'000});
  CHECK(exit.status == 1);
  CHECK_MESSAGE(contains(exit.err, "results.sqlite"), exit.err);
  const Rows kept = exported_rows(folder / "out");
  CHECK(contains(exit.err, fmt::format("{} of 240 runs are stored", kept.size())));
  CHECK(includes(kept, before));
  CHECK(rows_after(long_file, folder, "out") == unbroken_rows());
  CHECK(deft({"export", folder / "out"}, {.largest_file = 200}).status == 1);
}

TEST_CASE("two processes on one folder leave the rows of one") {
  const Scratch folder;
  const std::vector<std::string> command{"run", long_file.in(folder), "--out", folder / "out"};
  Process first(command);
  Process second(command);
  CHECK(first.wait().status == 0);
  CHECK(second.wait().status == 0);
  CHECK(exported_rows(folder / "out") == unbroken_rows());
}

TEST_CASE("a part that throws fails the experiment, and the finished runs stay") {
  const Scratch folder;
  const File file{"[de, {name: broken, strategy: {type: probe, throws_at: 3}}]"};
  const Exit exit = deft({"run", file.in(folder), "--out", folder / "out", "--threads", "1"});
  CHECK(exit.status == 1);
  CHECK(contains(exit.err,
                 "run 1 of 'broken' on cec2005 F4 in dimension 10 failed: the probe gives up"));
  CHECK(exported_rows(folder / "out").size() == 1);
}

TEST_CASE("a bad file or missing data stops everything before a folder is made") {
  const Scratch folder;
  const Exit typo = deft({"run", File{"[de, shdae]"}.in(folder), "--out", folder / "out"});
  CHECK(typo.status == 2);
  CHECK(typo.out.empty());
  CHECK(contains(
      typo.err, "experiment.yaml:1: algorithms: unknown algorithm 'shdae'; did you mean 'shade'?"));
  const std::string official = source_dir() + "/configs/experiments/cec2017.yaml";
  const Exit no_data = deft({"run", official, "--out", folder / "out"});
  CHECK(no_data.status == 2);
  CHECK(contains(no_data.err, "deft data fetch"));
  CHECK(deft({"run", File().in(folder), "--out", folder / "out", "--threads", "0"}).status == 2);
  CHECK_FALSE(fs::exists(folder / "out"));
}

TEST_CASE("a name stays text in a spreadsheet") {
  const Scratch folder;
  const Rows rows = rows_after({R"([{use: de, name: '=a,"b"{}'}])"}, folder, "out");
  CHECK(rows.at(0).starts_with(R"("'=a,""b""{}",cec2005,4,10,1,)"));
}

}  // namespace
}  // namespace deft::test
