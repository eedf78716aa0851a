// The two promises: files written for a release keep working, and what it stored resumes.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include <cmath>

#include "host/config/yaml.hpp"
#include "host/support/text.hpp"
#include "study/experiment/own_problem.hpp"
#include "study/experiment/single_run.hpp"
#include "study/experiment/store.hpp"
#include "study/experiment/stored_definitions.hpp"
#include "support/process.hpp"
#include "support/stores.hpp"

namespace deft::test {
namespace {

std::string released(const std::string& name) { return source_dir() + "/tests/released/" + name; }

Exit succeeds(const std::vector<std::string>& arguments) {
  Exit exit = deft(arguments, {.environment = {{"PATH", "/usr/bin:/bin"}}});
  CHECK_MESSAGE(exit.status == 0, exit.err);
  return exit;
}

/// The runs are short, so other compilers and processors round them apart by less than this.
bool is_same_error(double error, double stored) {
  return error == stored || std::abs(error - stored) <= 1e-8 * std::abs(stored);
}

/// Runs the algorithm on each problem of the released study, as the release ran `name`.
void check_runs(const Algorithm& algorithm, const std::string& name) {
  static const Experiment study = read_experiment(host(), read_yaml(released("study.yaml")));
  static const std::vector<RunSummary> stored = [] {
    const Scratch folder;
    restore("every-algorithm-1.sql", folder / "old/results.sqlite");
    return Store::open(folder / "old").runs();
  }();
  std::size_t compared = 0;
  for (const RunSummary& run : stored) {
    if (run.key.algorithm != name) continue;
    const Protocol protocol{run.evaluations, seed_of_run(study.seed, run.key.problem, 1)};
    std::shared_ptr<const Problem> problem = study.problems.at(run.key.problem);
    if (run.key.problem.own) problem = as_own(*problem)->plain();
    const double error = run_once(algorithm, *problem, protocol).value().summary.error;
    CHECK_MESSAGE(
        is_same_error(error, run.error),
        fmt::format("{} on {}: {} was {}", name, run.key.problem.suite, error, run.error));
    ++compared;
  }
  CHECK(compared == study.problems.size());
}

constexpr Scale released_scale{6, 4000};

TEST_CASE("each released algorithm gives the release's runs, by name and as it was stored") {
  const Scratch folder;
  restore("every-algorithm-1.sql", folder / "old/results.sqlite");
  const StoredSettings settings = Store::open(folder / "old").settings();
  CHECK(settings.algorithms.size() == 44);
  // These files have since been brought closer to their papers, as docs/evidence/papers.md says.
  const std::vector<std::string> corrected{
      "h-sbi",    "h-si",      "hjcde", "hjcmde",      "hjmcde", "hmjcde",      "hmjcde-fitted",
      "hmjcde-i", "hmjcde-ii", "mcde",  "mcde-fitted", "mjade",  "mjade-fitted"};
  Library then = released_library(library());
  for (const auto& stored : settings.algorithms) {
    Library& files = is_among(stored.name, corrected) ? then : library();
    check_runs(read_algorithm(registry(), files, scalar_node("", stored.name), released_scale),
               stored.name);
    check_runs(algorithm(stored.configuration, released_scale), stored.name);
  }
}

TEST_CASE("a copy of a released algorithm's file gives them too") {
  // The copy of hmjcde names mjade, which has been corrected since.
  Library then = released_library(library());
  for (const fs::path& file : files_in(released("algorithms"), ".yaml")) {
    Library& files = file.stem() == "hmjcde" ? then : library();
    check_runs(read_algorithm(registry(), files, scalar_node("", file.string()), released_scale),
               file.stem().string());
  }
}

TEST_CASE("a released study resumes, grows and is reported") {
  const Scratch folder;
  const std::string out = folder / "old";
  restore("every-algorithm-1.sql", out + "/results.sqlite");
  const std::vector<std::string> rows = exported_rows(out);
  CHECK(rows.size() == 88);
  CHECK(contains(succeeds({"run", released("study.yaml"), "--out", out}).err,
                 "88 were stored already"));
  CHECK(exported_rows(out) == rows);

  Node longer = read_yaml(released("study.yaml"));
  longer.set(scalar_node("runs", "2"));
  CHECK(contains(succeeds({"run", folder.write("longer.yaml", to_yaml(longer)), "--out", out}).err,
                 "88 were stored already"));
  CHECK(exported_rows(out).size() == 176);
  succeeds({"report", out});
}

TEST_CASE("released experiments are valid, and run when cut short") {
  for (const fs::path& file : files_in(released("experiments"), ".yaml")) {
    CAPTURE(file.string());
    succeeds({"check", file.string()});
    Node small = read_yaml(file);
    const Node cuts = parse_yaml(
        "{runs: 1, budget: 600, problems: {suite: classic, functions: 1, dimensions: 10}}");
    for (const Node& cut : cuts.items) small.set(cut);
    const Scratch folder;
    succeeds({"run", folder.write("small.yaml", to_yaml(small)), "--out", folder / "out"});
  }
}

TEST_CASE("released problems are solved, and their histories resume") {
  succeeds({"check", released("problems/curve-fit.yaml")});
  CHECK(contains(succeeds({"minimize", released("problems/pressure-vessel.yaml")}).out,
                 "best: 6059.71"));
  for (const std::string name : {"pressure-vessel", "lennard-jones"}) {
    const Scratch folder;
    folder.write(
        "old/history.jsonl",
        read_file(fmt::format("{}/tests/stores/{}-1.jsonl", source_dir(), name), mebibyte));
    const Exit exit = succeeds({"minimize", released("problems/" + name + ".yaml"), "--budget",
                                "20", "--out", folder / "old"});
    CHECK_MESSAGE(contains(exit.err, "20 evaluations were stored already"), exit.err);
  }
}

TEST_CASE("released tunings are valid, and a finished one does no run again") {
  for (const fs::path& file : files_in(released("tuning"), ".yaml"))
    succeeds({"check", file.string()});
  const Scratch folder;
  restore("short-tuning-1.sql", folder / "old/tuning.sqlite");
  restore("short-validation-1.sql", folder / "old/validation-d27a840f/results.sqlite");
  const Exit exit = succeeds({"tune", released("tuning/short.yaml"), "--out", folder / "old"});
  CHECK_MESSAGE(contains(exit.err, "; 60 were stored already"), exit.err);
  CHECK_MESSAGE(contains(exit.err, "; 4 were stored already"), exit.err);
}

}  // namespace
}  // namespace deft::test
