// Users' own problems in experiments and tunings, which search them as `deft minimize` does.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include "minimize/models.hpp"
#include "study/experiment/store.hpp"
#include "study/report/rerun.hpp"
#include "support/stores.hpp"

namespace deft::test {
namespace {

/// The least sum is 1/(1 + 1/2 + ... + 1/8).
constexpr const char* weights = R"(variables: {name: w, size: 8, lower: 0, upper: 1},
  objective: {formula: sum(i*w^2)}, constraints: sum(w) == 1, optimum: 0.36793692509855453)";

std::string study_of(const std::string& problem, const char* algorithm = "l-shade") {
  return fmt::format(
      "{{algorithms: [{}], runs: 3, budget: 2400, target: none,\n"
      "problems: [{{name: p, {}}}]}}",
      algorithm, problem);
}

Exit run_in(const Scratch& folder, const std::string& study, std::vector<std::string> more = {}) {
  more.insert(more.begin(), {"run", folder.write("a.yaml", study), "--out", folder / "out"});
  return deft(more);
}

std::vector<double> errors_in(const std::string& folder) {
  std::vector<double> errors;
  for (const RunSummary& run : Store::open(folder).runs()) errors.push_back(run.error);
  return errors;
}

TEST_CASE("a study keeps a plain search until it is redone, and its report can run either again") {
  const Scratch folder;
  const auto runs_again = [&] {
    const Scratch other;
    run_in(other, experiment_files(Store::open(folder / "out").settings()).at(0));
    return exported_rows(other / "out") == exported_rows(folder / "out");
  };
  REQUIRE(run_in(folder, study_of(std::string(weights) + ", plain_search: true")).status == 0);
  CHECK(std::ranges::min(errors_in(folder / "out")) > 1e-2);
  CHECK(contains(run_in(folder, study_of(weights)).err, "give 'deft run' --redo 'p'"));
  CHECK(runs_again());
  CHECK_FALSE(contains(run_in(folder, study_of(weights), {"--redo", "p"}).err, "plain"));
  CHECK(std::ranges::max(errors_in(folder / "out")) < 1e-4);
  CHECK(runs_again());
}

TEST_CASE("starts, noise and parallel belong to the stored problem") {
  const std::string problem =
      R"(variables: [{name: x, lower: 0, upper: 1}, {name: c, choices: [a, b]}],
    objective: {formula: x + (c == a)})";
  for (const char* key : {"starts: {x: 0.5, c: b}", "noise: true", "parallel: 3"}) {
    CAPTURE(key);
    const Scratch folder;
    REQUIRE(run_in(folder, study_of(problem + ", " + key, "auto")).status == 0);
    CHECK(contains(run_in(folder, study_of(problem, "auto")).err, "made with other settings"));
    const Scratch other;
    run_in(other, experiment_files(Store::open(folder / "out").settings()).at(0));
    CHECK(exported_rows(other / "out") == exported_rows(folder / "out"));
  }
}

TEST_CASE("with noise a run's error is the estimate, and its trace ends there") {
  const Scratch folder;
  write_model(folder, "while read a; do n=$((n + 1)); echo $((a + (n * n * 7919 % 101))); done");
  const std::string problem =
      "variables: {name: a, lower: 0, upper: 9, type: integer}, noise: true,\n"
      "objective: {command: [./model], persistent: true}";
  REQUIRE(run_in(folder, study_of(problem)).status == 0);
  const Store store = Store::open(folder / "out");
  REQUIRE(store.runs().size() == 3);
  for (const RunSummary& run : store.runs()) {
    CHECK(run.error > 30);  // the luckiest draws are near 0
    CHECK(store.details(run.key).trace.back() == TracePoint{2400, run.error});
  }
}

TEST_CASE("a streak of failures stops the experiment, and is not stored as a result") {
  const Scratch folder;
  write_model(folder,
              "while read a; do n=$((n + 1)); [ $n -lt 9 ] || touch down; "
              "[ -e down ] && exit 1; echo $a; done");
  const Exit exit =
      run_in(folder, study_of("variables: {name: a, lower: 0, upper: 9}, failures: 5,\n"
                              "objective: {command: [./model], persistent: true}"));
  CHECK(exit.status == 1);
  CHECK_MESSAGE(contains(exit.err, "evaluations in a row failed"), exit.err);
  CHECK(errors_in(folder / "out").empty());
}

TEST_CASE("a new tuning meets a linear constraint by construction, and so does one of format 3") {
  const Scratch folder;
  const std::string file = source_dir() + "/tests/stores/tuning-3.yaml";
  restore("tuning-3.sql", folder / "old/tuning.sqlite");
  const Exit resumed = deft({"tune", file, "--out", folder / "old"});
  CHECK_MESSAGE(contains(resumed.err, "0 training runs"), resumed.err);
  CHECK_FALSE(contains(resumed.err, "plain"));
  CHECK(deft({"tune", file, "--out", folder / "new"}).status == 0);
  const Database store(folder / "new/tuning.sqlite", false);
  CHECK(store.count("SELECT count(*) FROM errors") > 10);
  CHECK(store.count("SELECT count(*) FROM errors WHERE error > 0.05") == 0);
}

}  // namespace
}  // namespace deft::test
