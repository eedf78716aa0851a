// The children here are probes, whose trials tell what they were handed.
#include <doctest/doctest.h>

#include <functional>
#include <map>
#include <set>

#include "host/engine/engine.hpp"
#include "support/distribution.hpp"
#include "support/fixtures.hpp"

namespace deft::test {
namespace {

struct Seen {
  int child;
  int group_size;
  int seat;
  double value;  // the target's
};

using Generation = std::vector<Seen>;
using Judge = std::function<double(const Seen&)>;

double fails(const Seen& trial) { return trial.value + 1000; }

/// A population of 20, in which seat i starts with the value 100 + i.
class Arena {
 public:
  Arena(const std::string& keys, int children)
      : algorithm_(
            algorithm("{population: 20, strategy: {" + keys + ", of: " + probes(children) + "}}")),
        engine(algorithm_, bounds_, 1'000'000, 1) {
    std::vector<Fitness> start(engine.ask().size());
    for (std::size_t seat = 0; seat < start.size(); ++seat)
      start[seat] = {100 + static_cast<double>(seat)};
    engine.tell(start);
  }

  Generation step(const Judge& judge = fails) {
    const ConstRows points = engine.ask();
    Generation seen;
    std::vector<Fitness> results;
    for (std::size_t k = 0; k < points.size(); ++k) {
      const auto x = points[k];
      seen.push_back(
          {static_cast<int>(x[0]), static_cast<int>(x[1]), static_cast<int>(x[2]), x[3]});
      results.push_back({judge(seen.back())});
    }
    engine.tell(results);
    return seen;
  }

 private:
  static std::string probes(int count) {
    std::string list = "[";
    for (int id = 0; id < count; ++id) list += "{type: probe, id: " + std::to_string(id) + "},";
    return list + "]";
  }

  Bounds bounds_{std::vector<double>(10, -1e9), std::vector<double>(10, 1e9)};
  Algorithm algorithm_;

 public:
  Engine engine;
};

std::set<int> seats_of(const Generation& generation, int child) {
  std::set<int> seats;
  for (const Seen& trial : generation) {
    if (trial.child == child) seats.insert(trial.seat);
  }
  return seats;
}

std::set<int> from_to(int first, int last) {
  std::set<int> seats;
  for (int seat = first; seat <= last; ++seat) seats.insert(seat);
  return seats;
}

Judge only_wins(int child) {
  return [child](const Seen& trial) {
    return trial.child == child ? trial.value - 0.001 : fails(trial);
  };
}

/// Which child had each of the next generations, as digits.
std::string turns(Arena& arena, int generations, const Judge& judge = fails) {
  std::string digits;
  for (int i = 0; i < generations; ++i) digits += std::to_string(arena.step(judge).at(19).child);
  return digits;
}

TEST_CASE("composite: everyone tries, the best trial wins, and each child is credited") {
  Arena arena("type: composite", 3);
  const Generation generation =
      arena.step([](const Seen& trial) { return trial.value + 0.5 - trial.child; });
  for (int child = 0; child < 3; ++child) CHECK(seats_of(generation, child) == from_to(0, 19));
  CHECK(arena.engine.population()[7].fitness.value == 105.5);
  CHECK(arena.engine.contributions()[0] == Contribution{20, 0, 0});
  CHECK(arena.engine.contributions()[1] == Contribution{20, 20, 1});
  CHECK(arena.engine.contributions()[2] == Contribution{20, 20, 1});
}

TEST_CASE("hierarchical: an upper layer sees the survivors and changes only the best point") {
  Arena arena("type: hierarchical", 2);
  arena.step([](const Seen& trial) { return trial.child == 0 ? trial.value - 1 : -5; });
  CHECK(arena.engine.run().best.value == -5);
  CHECK(arena.engine.best_point()[0] == 1);
  for (const Seen& trial : arena.step()) CHECK(trial.value == 99 + trial.seat);
}

TEST_CASE(
    "switching by improvement rate: a turn ends once the slow generations pass the patience") {
  Arena arena("type: switching, rule: {patience: [1, 2]}", 3);
  CHECK(turns(arena, 9) == "001112200");
  CHECK(turns(arena, 5, [](const Seen& trial) { return trial.value * 0.94; }) == "11111");
  CHECK(turns(arena, 4, [](const Seen& trial) { return trial.value * 0.96; }) == "1112");
}

TEST_CASE("switching by mean failures counts afresh in each turn") {
  Arena arena("type: switching, rule: {type: mean-failures, limit: 2}", 2);
  CHECK(turns(arena, 7) == "0001110");
  CHECK(turns(arena, 5, only_wins(0)) == "00000");
}

TEST_CASE("switching at random follows the weights") {
  Arena arena("type: switching, rule: {type: random, weights: [1, 3]}", 3);
  const std::string digits = turns(arena, 2000);
  CHECK(about_as_likely(static_cast<double>(std::count(digits.begin(), digits.end(), '1')), 2000,
                        0.6));
  CHECK(about_as_likely(static_cast<double>(std::count(digits.begin(), digits.end(), '2')), 2000,
                        0.2));
}

TEST_CASE("rank-tiers hands out bands of the current ranking") {
  Arena arena("type: rank-tiers, shares: [0.9, 0.1]", 2);
  const Generation first =
      arena.step([](const Seen& trial) { return trial.seat == 19 ? 1 : fails(trial); });
  CHECK(seats_of(first, 0) == from_to(0, 17));
  CHECK(seats_of(first, 1) == from_to(18, 19));
  CHECK(first.back().group_size == 20);
  CHECK(seats_of(arena.step(), 1) == from_to(17, 18));
}

TEST_CASE("multi-layer: the best use every layer, and the others one") {
  Arena arena("type: multi-layer, top: 0.1, top_draw: fixed", 3);
  std::map<int, int> trials;
  for (const Seen& trial : arena.step()) ++trials[trial.seat];
  for (int seat = 0; seat < 20; ++seat) CHECK(trials[seat] == (seat < 2 ? 3 : 1));
}

TEST_CASE("multi-layer: the size of the top is uniform from 1 to its limit") {
  Arena arena("type: multi-layer, top: 0.2", 2);
  std::vector<double> tops(2000);
  for (double& top : tops) top = static_cast<double>(arena.step().size()) - 20;
  CHECK(follows(tops, [](double top) { return std::floor(top) / 4; }));
}

TEST_CASE("multi-layer: after a failure an individual leaves its last successful layer") {
  Arena arena("type: multi-layer, top: 0, start: first", 2);
  CHECK(turns(arena, 2) == "00");  // it has never succeeded
  CHECK(turns(arena, 2, only_wins(0)) == "00");
  CHECK(turns(arena, 4) == "0111");
  CHECK(turns(arena, 2, only_wins(1)) == "11");
  CHECK(turns(arena, 3) == "100");
}

TEST_CASE("multi-layer as printed: an individual leaves its layer at every failure") {
  Arena arena("type: multi-layer, top: 0, start: first, preference: leave-current", 2);
  CHECK(turns(arena, 4) == "0101");
  CHECK(turns(arena, 3, only_wins(1)) == "011");
}

TEST_CASE("multi-layer: further layers have only the participants") {
  Arena arena("type: multi-layer, top: 1, top_draw: fixed, participants: 6", 2);
  const Generation generation = arena.step();
  CHECK(seats_of(generation, 0) == from_to(0, 19));
  CHECK(seats_of(generation, 1) == from_to(0, 5));
  for (const Seen& trial : generation) CHECK(trial.group_size == (trial.child == 0 ? 20 : 6));
}

TEST_CASE("multi-population: a fresh split each generation, most going to the most successful") {
  Arena arena("type: multi-population", 3);
  std::set<std::set<int>> splits;
  for (const int winner : {2, 0, 1, 1, 2}) {
    arena.step(only_wins(winner));
    const Generation generation = arena.step();
    std::set<int> everyone;
    for (const Seen& trial : generation) {
      CHECK(trial.group_size == (trial.child == winner ? 12 : 4));
      everyone.insert(trial.seat);
    }
    CHECK(generation.size() == 20);
    CHECK(everyone == from_to(0, 19));
    splits.insert(seats_of(generation, winner));
  }
  CHECK(splits.size() == 5);
}

TEST_CASE("multi-population: the lent best keeps the worst's seat only through a winning trial") {
  Arena arena("type: multi-population, lend_best: true", 1);
  const Seen lent = arena.step([](const Seen& trial) { return trial.value + 0.5; }).front();
  CHECK(lent.seat == 19);
  CHECK(lent.value == 100);
  CHECK(arena.engine.population()[19].fitness.value == 119);
  arena.step(only_wins(0));
  CHECK(arena.engine.population()[19].fitness.value == 99.999);
}

TEST_CASE("multi-cross follows v = w v + c(best - x - p)") {
  const Algorithm particles = algorithm(
      "{population: 3, strategy: {type: multi-cross, w_start: 0.5, w_end: 0.5, c: 0.25, speed: "
      "0.01}}");
  const Bounds bounds(std::vector<double>(10, -1), std::vector<double>(10, 1),
                      Bounds::Apply::at_start);
  Engine engine(particles, bounds, 100, 1);
  const double aim = engine.ask()[0][4] - engine.ask()[2][4];
  engine.tell(std::vector<Fitness>{{1}, {2}, {3}});
  std::vector<double> p;
  for (int generation = 0; generation < 3; ++generation) {
    p.push_back(engine.ask()[2][4]);
    engine.tell(std::vector<Fitness>(3, {9}));
  }
  CHECK(p[2] - p[1] == doctest::Approx(0.5 * (p[1] - p[0]) + 0.25 * (aim - p[1])));
}

double mean_share(Arena& arena, int child, const Judge& judge, int generations = 200) {
  double trials = 0;
  for (int i = 0; i < generations; ++i)
    trials += static_cast<double>(seats_of(arena.step(judge), child).size());
  return trials / (20.0 * generations);
}

TEST_CASE("learning-period: equal shares for a period, then by success rate") {
  Arena arena("type: learning-period, period: 3, epsilon: 0.5", 2);
  CHECK(mean_share(arena, 1, only_wins(1), 3) == 0.5);
  CHECK(mean_share(arena, 1, only_wins(1), 5) == 0.75);
  mean_share(arena, 1, fails, 3);
  CHECK(mean_share(arena, 1, fails, 5) == 0.5);
}

TEST_CASE("ensemble: a success keeps its child, and a failure draws half from the successes") {
  Arena arena("type: ensemble", 4);
  mean_share(arena, 2, only_wins(2), 40);
  CHECK(seats_of(arena.step(), 2) == from_to(0, 19));
  CHECK(about_as_likely(4000 * mean_share(arena, 2, fails), 4000, 0.625));
}

TEST_CASE("gain-share: the others wait, then follow their share of the gain") {
  Arena waiting("type: gain-share", 2);
  CHECK(mean_share(waiting, 1, fails, 5) == 0);
  Arena arena("type: gain-share, from: 0, share: 0.3", 2);
  CHECK(about_as_likely(4000 * mean_share(arena, 1, only_wins(0)), 4000, 0.3));
  arena.step([](const Seen& trial) { return trial.value - (trial.child == 1 ? 1e6 : 1e-6); });
  CHECK(seats_of(arena.step(), 1) == from_to(0, 19));
}

TEST_CASE("multi-population can judge by gain, once a period") {
  Arena arena("type: multi-population, judge: gain, period: 4", 3);
  for (const int winner : {2, 0, 1}) {
    const std::size_t before = seats_of(arena.step(), winner).size();
    const auto judge = [=](const Seen& trial) {
      return trial.value - (trial.child == winner ? 1 : 0.01);
    };
    for (int i = 0; i < 3; ++i) CHECK(seats_of(arena.step(judge), winner).size() == before);
    CHECK(mean_share(arena, winner, judge, 4) == 0.6);
  }
}

TEST_CASE("jumping: the second child starts, and never has two generations running") {
  Arena arena("type: switching, rule: jumping", 2);
  const std::string digits = turns(arena, 3000);
  CHECK(digits.starts_with("10"));
  CHECK_FALSE(contains(digits, "11"));
  const auto jumps = static_cast<double>(std::count(digits.begin(), digits.end(), '1'));
  CHECK(about_as_likely(jumps, 3000 - jumps, 0.3));
}

TEST_CASE("sequence: each child has its share of the budget") {
  Arena arena("type: sequence, shares: [50, 60, 999890]", 3);
  CHECK(turns(arena, 7) == "0011122");
}

TEST_CASE("restart: a stagnant run begins again, larger and with the next child") {
  Arena arena("type: restart, patience: 3, largest: 50", 2);
  for (const std::size_t size : {40U, 50U}) {
    CHECK(turns(arena, 3) == (size == 40 ? "000" : "111"));
    arena.step([](const Seen&) { return 500; });
    CHECK(arena.engine.population().size() == size);
    CHECK(arena.engine.population()[0].fitness.value == 500);
    CHECK(arena.engine.run().best.value == 100);
  }
}

}  // namespace
}  // namespace deft::test
