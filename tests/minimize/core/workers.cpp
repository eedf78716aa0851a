// `parallel` and `asynchronous`.
#include <csignal>
#include <set>

#include "host/config/yaml.hpp"
#include "minimize/library/algorithm_cache.hpp"
#include "minimize/models.hpp"

namespace deft::test {
namespace {

const std::string valley = R"(variables: {name: x, size: 4, lower: -5, upper: 5}
objective: {formula: sum(i*(x - 1)^2)}
budget: 800
parallel: 8
)";

SearchSettings settings_with(const ProblemFile& problem, const std::string& search) {
  SearchSettings settings = problem.settings();
  use_cached_algorithms(search, settings);
  return settings;
}

std::vector<Assignment> all_assignments(Scheduler& scheduler) {
  std::vector<Assignment> assignments;
  while (auto assignment = scheduler.assign()) assignments.push_back(std::move(*assignment));
  return assignments;
}

/// Each round has to fill all eight workers.
void finish_in_rounds(Scheduler& scheduler, const ProblemFile& problem, bool backwards) {
  for (auto round = all_assignments(scheduler); !round.empty();
       round = all_assignments(scheduler)) {
    CHECK(round.size() % 8 == 0);
    if (backwards) std::reverse(round.begin(), round.end());
    for (const Assignment& each : round)
      scheduler.finish({each.number, each.x, evaluation_of(problem, each.x)});
  }
}

TEST_CASE("every round of a parallel search fills all workers, in whatever order they finish") {
  const ProblemFile problem(&host(), parse_yaml(valley));
  for (const char* name :
       {"use: auto", "use: l-shade", "use: cma-es", "{use: de, population: 10}"}) {
    std::set<std::vector<double>> results;
    for (const bool backwards : {false, true}) {
      Scheduler scheduler(problem.model(), settings_with(problem, name));
      finish_in_rounds(scheduler, problem, backwards);
      CHECK(scheduler.search().tally().evaluations == 800);
      CHECK_MESSAGE(scheduler.search().tally().best.fitness.value < 0.1, name);
      results.insert(scheduler.search().tally().best.x);
    }
    CHECK(results.size() == 1);
  }
}

TEST_CASE("an asynchronous search goes on around a point that never comes back") {
  const ProblemFile problem(&host(), parse_yaml(valley + "asynchronous: true"));
  Scheduler scheduler(problem.model(), settings_with(problem, "use: auto"));
  std::vector<Assignment> open = all_assignments(scheduler);
  REQUIRE(open.size() == 8);
  for (std::size_t given = 8; given < 800; ++given) {
    Assignment& done = open[1 + given % 7];
    scheduler.finish({done.number, done.x, evaluation_of(problem, done.x)});
    const auto more = all_assignments(scheduler);
    REQUIRE(more.size() == 1);
    done = more[0];
  }
  for (const Assignment& each : open)
    scheduler.finish({each.number, each.x, evaluation_of(problem, each.x)});
  CHECK(scheduler.search().stopped_by() == StopReason::budget);
  CHECK(scheduler.search().tally().best.fitness.value < 0.1);
}

TEST_CASE("a worker gets a spare point even when all around a discrete optimum are known") {
  const std::string grid = R"(
variables:
  - {name: a, lower: 0, upper: 9, type: integer}
  - {name: b, lower: -9999, upper: 9999, type: integer}
objective: {command: [cat]}
budget: 120
parallel: 4
asynchronous: true
seed: )";
  for (int seed = 1; seed <= 5; ++seed) {
    const ProblemFile problem(&host(), parse_yaml(grid + std::to_string(seed)));
    Scheduler scheduler(problem.model(), settings_with(problem, "use: auto"));
    std::vector<Assignment> open = all_assignments(scheduler);
    REQUIRE(open.size() == 4);
    for (std::size_t given = 4; given < 120; ++given) {
      Assignment& done = open[given % 4];
      scheduler.finish({done.number, done.x, {.value = done.x[0] + done.x[1] * done.x[1]}});
      const auto next = scheduler.assign();
      REQUIRE(next.has_value());
      done = *next;
    }
  }
}

TEST_CASE("whether a search was still improving does not depend on the order of the results") {
  const ProblemFile problem(&host(), parse_yaml(valley));
  std::size_t still_improving = 0;
  for (std::size_t budget = 24; budget < 200; budget += 8) {
    std::set<bool> verdicts;
    for (const bool backwards : {false, true}) {
      SearchSettings settings = settings_with(problem, "{use: de, population: 8}");
      settings.stop.budget = budget;
      Scheduler scheduler(problem.model(), settings);
      finish_in_rounds(scheduler, problem, backwards);
      verdicts.insert(scheduler.search().was_still_improving());
    }
    CHECK(verdicts.size() == 1);
    still_improving += verdicts.count(true);
  }
  CHECK(still_improving > 0);
}

TEST_CASE("after kill -9 an asynchronous search goes on, and repeats nothing that had finished") {
  for (const char* threads : {"4", "6"}) {
    const Scratch folder;
    const std::string file =
        scripted(folder, R"(while read a b; do
n=$((n + 1)); [ -e go ] || [ $n -le 15 ] || { echo >> stuck; exec sleep 1000; }
sleep 0.00$a; echo $a $b >> calls; echo $((a + b * b)); done)",
                 "persistent: true", "budget: 120\nasynchronous: true\nparallel: 4");
    Process process({"minimize", file, "--out", folder / "out"});
    REQUIRE(eventually([&] { return lines_of(folder / "stuck").size() == 4; }));
    process.signal(SIGKILL);
    process.wait();
    folder.write("go", "");
    const Exit exit = deft({"minimize", file, "--out", folder / "out", "--threads", threads});
    CHECK(contains(exit.out, "stopped by budget after 120"));
    CHECK(contains(exit.err, "60 evaluations were stored"));
    if (*threads == '4') CHECK_FALSE(contains(exit.err, "a new search"));
    const auto calls = lines_of(folder / "calls");
    CHECK(calls.size() == 120);
    CHECK(std::set(calls.begin(), calls.end()).size() == 120);
  }
}

TEST_CASE("the result depends on parallel, and not on the threads") {
  const Scratch folder;
  const auto history = [&](const char* parallel, const char* threads) {
    const std::string file =
        scripted(folder, "while read a b; do echo $((a + b * b)); done", "persistent: true",
                 fmt::format("budget: 200\nparallel: {}", parallel));
    const std::string out = folder / (std::string(parallel) + threads);
    solved({file, "--threads", threads, "--out", out});
    Json rows = Json::parse(deft({"export", out, "--format", "json"}).out);
    for (Json& row : rows) row.erase("seconds");
    return rows.dump();
  };
  const std::string alone = history("8", "1");
  CHECK((alone == history("8", "5")));
  CHECK((alone != history("3", "1")));
}

}  // namespace
}  // namespace deft::test
