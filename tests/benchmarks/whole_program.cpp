// `deft run` from start to exit, with its store on disk.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdlib>
#include <future>
#include <stdexcept>

#include "benchmarks/measure.hpp"
#include "host/primitives/vector_target.hpp"
#include "host/support/text.hpp"
#include "support/process.hpp"

namespace deft::bench {
namespace {

struct Cost {
  double seconds = 0;
  double megabytes = 0;
};

Cost cost_with(const std::string& program, const std::string& experiment, int threads) {
  const test::Scratch folder;
  const std::string file = folder.write("experiment.yaml", "{" + experiment + "}");
  const char* data = std::getenv("DEFT_DATA");
  test::Exit exit{};
  const double seconds = seconds_of([&] {
    exit = test::deft({"run", file, "--out", folder / "out", "--threads", std::to_string(threads)},
                      {.environment = {{"DEFT_VECTOR", std::string(name_of(vector_target()))},
                                       {"DEFT_DATA", data != nullptr ? data : ""},
                                       {"DEFT_PLUGIN_PATH", ""}},
                       .program = program});
  });
  if (exit.status != 0) throw std::runtime_error(exit.err);
  return {seconds, exit.peak_megabytes};
}

Cost cost_of(const std::string& experiment, int threads) {
  return cost_with(test::Launch().program, experiment, threads);
}

void compare_threads(const std::string& what, const std::string& experiment) {
  const auto times = side_by_side({[&] { return cost_of(experiment, 1).seconds; },
                                   [&] { return cost_of(experiment, 2).seconds; }},
                                  5);
  at_least(what, fmt::format("{:.2f} s against {:.2f} s", times[0], times[1]), times[0] / times[1],
           1.85);
}

/// The experiment has a # wherever the size goes.
void compare_sizes(const std::string& what, const std::string& experiment, int size) {
  const auto sized = [&](int n) {
    return fmt::format("{}", fmt::join(split(experiment, '#'), std::to_string(n)));
  };
  Cost large;
  Cost small;
  const auto times = side_by_side({[&] { return (large = cost_of(sized(size), 1)).seconds; },
                                   [&] { return (small = cost_of(sized(size / 10), 1)).seconds; }},
                                  3);
  at_most(what + ", time", fmt::format("{:.2f} s against {:.2f} s", times[0], times[1]),
          times[0] / times[1], 10);
  at_most(what + ", memory",
          fmt::format("{:.0f} MB against {:.0f} MB", large.megabytes, small.megabytes),
          large.megabytes / small.megabytes, 10);
}

void threads() {
  fmt::print("The time on one thread over that on two\n");
  const std::string cec = "algorithms: [l-shade], problems: [{suite: cec2017, instance: 1, ";
  const std::string job = cec + "dimensions: 30}], runs: 1";
  const auto twice = [&](std::launch policy) {
    return seconds_of([&] {
      auto other = std::async(policy, cost_of, job, 1);
      cost_of(job, 1);
      other.get();
    });
  };
  const auto times = side_by_side(
      {[&] { return twice(std::launch::deferred); }, [&] { return twice(std::launch::async); }}, 5);
  no_target("control: two separate processes",
            fmt::format("{:.2f} s against {:.2f} s", times[0], times[1]), times[0] / times[1]);
  compare_threads("87 runs of 300,000 evaluations", cec + "dimensions: 30}], runs: 3");
  compare_threads("5,800 runs of 5,000 evaluations",
                  cec + "dimensions: 10}], runs: 200, budget: 5000");
  compare_threads("runs from 1 ms to 0.3 s",
                  cec + "functions: [1, 10, 27], dimensions: [2, 10, 50]}], runs: 9");
  compare_threads(
      "one run, 1 ms an evaluation",
      "algorithms: [de], problems: [{suite: slow, dimensions: 10}], runs: 1, budget: 3000");
}

void growth() {
  fmt::print("A job over one a tenth of its size, on the sphere\n");
  const std::string sphere = "target: none, problems: [{suite: classic, functions: 1, dimensions: ";
  compare_sizes("D = 1,000", sphere + "#}], algorithms: [shade], budget: 100000, runs: 20", 1000);
  compare_sizes("10,000 individuals",
                sphere + "30}], algorithms: [{use: shade, population: #}], budget: 200*#, runs: 5",
                10'000);
  compare_sizes("100,000 stored runs", sphere + "10}], algorithms: [de], budget: 1000, runs: #",
                100'000);
}

/// DEFT_RELEASE is the `deft` program of an earlier release.
void time_study(const std::string& what, const std::string& instance) {
  const std::string experiment =
      "algorithms: [l-shade], problems: [{suite: cec2017, dimensions: 30" + instance + "}]";
  const Cost cost = cost_of(experiment, 2);
  at_most(what + ", memory in 100 MB",
          fmt::format("{:.1f} s, {:.0f} MB", cost.seconds, cost.megabytes), cost.megabytes / 100,
          1);
  const char* release = std::getenv("DEFT_RELEASE");
  if (release == nullptr) return;
  const double before = cost_with(release, experiment, 2).seconds;
  at_most(what + ", over the release",
          fmt::format("{:.1f} s against {:.1f} s", cost.seconds, before), cost.seconds / before,
          0.67);
}

void study() {
  fmt::print("L-SHADE on CEC2017 at D = 30, 51 runs of 29 functions, two threads\n");
  if (test::official_data()) time_study("official data", "");
  time_study("generated data", ", instance: 1");
}

void coordinator() {
  fmt::print("Runs a second that the first of four MPI ranks stores, against one process\n");
  if (!test::fs::exists(DEFT_MPIRUN)) return fmt::print("  This build has no MPI.\n");
  constexpr int runs = 50'000;
  const std::string experiment = fmt::format(
      "algorithms: [{{use: de, population: 10}}], budget: 1000, runs: {}, "
      "problems: [{{suite: classic, functions: 1, dimensions: 30}}]",
      runs);
  const test::Scratch folder;
  const std::string file = folder.write("experiment.yaml", "{" + experiment + "}");
  const std::vector<std::string> run{"run", file, "--out", folder / "out", "--threads", "1"};
  // The first rank makes runs too. The others' are told apart by their vector target.
  std::vector<std::string> words = run;
  words.insert(words.end(),
               {":", "-n", "3", "env", "DEFT_VECTOR=baseline", test::Launch().program});
  words.insert(words.end(), run.begin(), run.end());
  test::Exit exit{};
  const double seconds = seconds_of([&] { exit = test::on_ranks(1, words).wait(); });
  if (exit.status != 0) throw std::runtime_error(exit.err);
  const auto rows = test::exported_rows(folder / "out");
  const auto from_others = std::count_if(
      rows.begin(), rows.end(), [](const std::string& row) { return row.ends_with("baseline"); });
  const double alone = cost_of(experiment, 1).seconds;
  no_target("all runs", fmt::format("{:.0f} against {:.0f}", runs / seconds, runs / alone),
            alone / seconds);
  const double rate = static_cast<double>(from_others) / seconds;
  no_target("the other ranks' runs", fmt::format("{:.0f} against {:.0f}", rate, runs / alone),
            rate * alone / runs);
}

const Section threads_section("threads", threads);
const Section growth_section("growth", growth);
const Section study_section("study", study);
const Section coordinator_section("coordinator", coordinator);

}  // namespace
}  // namespace deft::bench
