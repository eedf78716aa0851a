// The rules that learn, and formulas in whole runs.
#include <doctest/doctest.h>

#include <deft/shared.hpp>

#include <algorithm>
#include <cmath>
#include <set>

#include "host/engine/engine.hpp"
#include "study/experiment/single_run.hpp"
#include "support/process.hpp"
#include "support/workbench.hpp"

namespace deft::test {
namespace {

/// Samples a generation, in which trial k then gains `gains[k]`. Returns the F that were drawn.
std::vector<double> generation(Workbench& bench, Adaptation& part,
                               const std::vector<double>& gains) {
  part.sample(bench.brood());
  std::vector<Trial> trials;
  std::vector<double> drawn;
  for (std::size_t k = 0; k < gains.size(); ++k) {
    trials.push_back(bench.trial(k, gains[k]));
    drawn.push_back(bench.controls[k].F);
  }
  part.observe(all_own(trials), bench.controls);
  ++bench.run.generation;
  return drawn;
}

TEST_CASE("a memory learns from the successes alone") {
  Workbench bench(3);
  const auto part = bench.make<Adaptation>(
      "{type: formula, F: {type: memory, start: 1, failure: 7, draw: M*rank(x), learn: 'lehmer(F, "
      "gain)'}}");
  CHECK(generation(bench, *part, {3, -1, 1}) == std::vector<double>{1, 2, 3});
  CHECK(generation(bench, *part, {0, 0, 0})[0] == (3.0 * 1 + 1 * 9) / (3 * 1 + 1 * 3));
  CHECK(generation(bench, *part, {0, 0, 0})[0] == 7);
}

TEST_CASE("its slots learn in turn, the fixed one never, and memories share a trial's slot") {
  Workbench bench(200);
  const auto part = bench.make<Adaptation>(
      "{type: formula, F: &m {type: memory, slots: 2, start: 0, fixed: 1, learn: g/10}, CR: *m}");
  const std::vector<double> gains(200, 1);
  for (int g = 1; g <= 3; ++g) generation(bench, *part, gains);
  const std::vector<double> drawn = generation(bench, *part, gains);
  CHECK(std::set(drawn.begin(), drawn.end()) == std::set<double>{0.3, 0.2, 1});
  for (const Control& control : bench.controls) CHECK(control.F == control.CR);
}

TEST_CASE("a named number reaches the learning with its own trial") {
  Workbench bench(3);
  bench.fill_points(0);
  const auto part = bench.make<Adaptation>(
      "{type: formula, where: {w: 10*rank(x)}, F: {type: memory, learn: 'sum(w) + max(norm(u - "
      "x)*f(u))'}}");
  generation(bench, *part, {-1, 1, 4});
  CHECK(generation(bench, *part, {0, 0, 0})[0] == 20 + 30 + 10);
}

TEST_CASE("a winner brings its inherited value along, and donors show theirs") {
  Workbench bench(3);
  const auto part =
      bench.make<Adaptation>("{type: formula, F: {type: inherited, start: 1, draw: M + F(best)}}");
  CHECK(generation(bench, *part, {1, 0, 1}) == std::vector<double>{2, 2, 2});
  CHECK(generation(bench, *part, {0, 0, 0}) == std::vector<double>{4, 3, 4});
}

TEST_CASE("a choice follows its options' scores over the window") {
  Workbench bench(300);
  const auto part = bench.make<Adaptation>(
      "{type: formula, F: {type: choice, start: [1, 0, 3], window: 2, score: gain*(F == 1),"
      " learn: 'sum(score) > 0 ? score : i == 2'}}");
  const std::vector<double> none(300, 0);
  const std::vector<double> first = generation(bench, *part, std::vector<double>(300, 1));
  CHECK(std::abs(std::count(first.begin(), first.end(), 3.0) - 225) < 35);
  CHECK(std::count(first.begin(), first.end(), 2.0) == 0);
  CHECK(generation(bench, *part, none) == std::vector<double>(300, 1));
  CHECK(generation(bench, *part, none) == std::vector<double>(300, 1));
  CHECK(generation(bench, *part, none) == std::vector<double>(300, 2));
}

TEST_CASE("a brood's place among the generation's targets tells which trials it has") {
  Workbench bench(4);
  bench.targets = {3, 1, 1, 0};  // a target does not identify its trial
  detail::Shared strategy;
  bench.run.shared = &strategy;
  const auto adaptation =
      bench.make<Adaptation>("{type: formula, where: {w: 'uniform(0, 1)'}, F: w}");
  const auto mutation = bench.make<Mutation>("{type: formula, v: w*upper}");
  bench.run.shared = nullptr;
  adaptation->sample(bench.brood());

  // The brood's control is a blank, so w can come only from the adaptation's own lane.
  const auto w_seen_by = [&](Positions one) {
    Control blank;
    mutation->mutate({bench.group, one, one, {&blank, 1}, bench.points.rows().slice(0, 1)});
    return bench.points[0][0] / 10;
  };
  for (const std::size_t k : {2U, 0U, 3U, 1U}) {
    CHECK(w_seen_by(Positions(bench.targets).subspan(k, 1)) ==
          doctest::Approx(bench.controls[k].F));
  }
  const std::size_t elsewhere = 1;
  CHECK(w_seen_by({&elsewhere, 1}) == doctest::Approx(bench.controls[0].F));
}

TEST_CASE("a trial that is made again keeps its own lane") {
  // Half of the mutants are outside the box. The rule counts the trials whose w is their F.
  for (const std::string targets : {"each", "drawn"}) {
    const Algorithm tested =
        algorithm("{population: 9, strategy: {retries: 50, targets: " + targets +
                      ", crossover: none, mutation: {type: formula, v: 2*w*upper}, adaptation: "
                      "{type: formula, F: w, where: {w: 'uniform(0, 1)', agreed: {type: memory, "
                      "start: 0, learn: 'sum(w == F)'}}, CR: agreed/10}}}",
                  {2, 28});
    const Bounds bounds(std::array{-1.0, -1.0}, std::array{1.0, 1.0});
    struct LastAgreed final : Gauges {
      void note(std::string_view name, double value) override {
        if (name == "agreed") trials = value;
      }
      double trials = 0;
    } agreed;
    Engine engine(tested, bounds, 28, 1);
    engine.watch(&agreed);
    for (const double value : {2, 1, 0}) {
      engine.tell(std::vector<Fitness>(engine.ask().size(), {value}));
    }
    CHECK(agreed.trials == 9);
  }
}

TEST_CASE("a mutation sees the controls of its own trial, however it is updated") {
  for (const std::string keys : {"", "updating: immediate, "}) {
    const Algorithm tested =
        algorithm("{population: 9, " + keys +
                      "strategy: {crossover: none, adaptation: {type: formula, where: "
                      "{w: 'uniform(0, 1)', z: 'uniform_g(0, 1)'}, F: w}, mutation: {type: "
                      "formula, v: 'j == 1 ? (w - F)*upper : z*upper'}}}",
                  {2, 18});
    const Bounds bounds(std::array{-1.0, -1.0}, std::array{1.0, 1.0});
    Engine engine(tested, bounds, 18, 1);
    engine.tell(std::vector<Fitness>(engine.ask().size()));
    std::set<std::pair<double, double>> points;
    while (!engine.spent()) {
      for (std::size_t k = 0; k < engine.ask().size(); ++k)
        points.emplace(engine.ask()[k][0], engine.ask()[k][1]);
      engine.tell(std::vector<Fitness>(engine.ask().size()));
    }
    REQUIRE(points.size() == 1);
    CHECK(points.begin()->first == 0);
  }
}

TEST_CASE("an option of choose works as it does alone, also if it names its own bases") {
  const auto best_after = [](const std::string& mutation) {
    const Algorithm tested = algorithm("strategy: {mutation: " + mutation + "}");
    return run_once(tested, *problem("classic", 1, 10), {3000, 1}).value().summary.error;
  };
  CHECK(best_after("{type: choose, by: 2, of: [rand/1, individual-dependent]}") ==
        best_after("individual-dependent"));
}

TEST_CASE("NaN and infinity do no harm, and the user is told once") {
  const Scratch folder;
  const std::string study = folder.write("study.yaml", R"yaml(
algorithms:
  - name: wild
    sizing: {type: formula, size: "g < 9 ? 0/0 : 20"}
    strategy:
      mutation: {type: formula, v: r1 + F/(g > 3)*(r2 - r3)}
      adaptation:
        type: formula
        F: {type: memory, draw: "normal(g == 2 ? 0/0 : M, 0.01, 0, 1)", learn: ln(-1)}
problems: [{suite: classic, functions: 1, dimensions: 4, instance: 1}]
runs: 3
)yaml");
  const Exit exit = deft({"run", study, "--out", folder / "out"});
  CHECK(exit.status == 0);
  for (const char* place :
       {"yaml:4: size: this gave NaN", "yaml:6: v:", "yaml:9: F:", "yaml:9: learn:"}) {
    CHECK_MESSAGE(contains(exit.err, place), exit.err);
    CHECK(exit.err.find(place) == exit.err.rfind(place));
  }
}

TEST_CASE("a formula's names are overridden and swept by path, and its configuration is a file") {
  const Experiment swept = experiment(
      "algorithms: [{use: tde, sweep: {strategy.mutation.where.p1: [0, 't/2']}}]\n"
      "problems: [{suite: classic, dimensions: 2}]");
  const std::string second = swept.setups.at(2).algorithms.at(1).configuration;
  CHECK(contains(second, R"("p1":"t/2","p2":"usable)"));
  for (const std::string& name : library().names()) {
    const std::string written = algorithm(name).configuration;
    CHECK_MESSAGE(algorithm(written).configuration == written, name);
  }
}

TEST_CASE("an archive shrinks with its population, or as its schedule says") {
  const auto sizes_seen = [](const std::string& mutation) {
    Workbench bench(8);
    const auto part = bench.make<Mutation>(mutation);
    std::vector<Trial> trials;
    Group old(8);
    Matrix points(8, 8);
    for (std::size_t k = 0; k < 8; ++k) {
      points[k][k] = 1024;
      old.add({Point(points[k]), {99}, k});
    }
    for (std::size_t k = 0; k < 8; ++k) trials.push_back({&old[k], bench.group[k].x, {1}, k});
    std::vector<std::size_t> sizes;
    for (const std::size_t population : {8U, 3U}) {
      bench.run.population = population;
      part->observe(population == 8 ? all_own(trials) : Outcome());
      bench.run.evaluations = 500;
      std::set<std::size_t> archived;
      for (std::size_t round = 0; round < 200; ++round) {
        part->mutate(bench.brood());
        for (std::size_t j = 0; j < 8; ++j) {
          if (bench.points[0][j] < -100) archived.insert(j);
        }
      }
      sizes.push_back(archived.size());
    }
    return sizes;
  };
  CHECK(sizes_seen("{type: current-to-pbest/1, archive: 1}") == std::vector<std::size_t>{8, 3});
  CHECK(sizes_seen("{type: current-to-pbest/1, archive: 1 - t}") == std::vector<std::size_t>{8, 1});
}

}  // namespace
}  // namespace deft::test
