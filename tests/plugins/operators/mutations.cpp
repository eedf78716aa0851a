// On the workbench a mutant's coordinates are its donors' weights, and F is 0.25.
#include <doctest/doctest.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "support/distribution.hpp"
#include "support/workbench.hpp"

namespace deft::test {
namespace {

using Weights = std::multiset<double>;

struct Formula {
  const char* yaml;
  double target;  // the weight of x
  double best;
  Weights donors;
};

/// Whether what is left, after taking away the target's and the best's part, is on distinct
/// donors other than the target.
bool has_weights(std::vector<double> mutant, std::size_t target, const Formula& formula) {
  mutant[target] -= formula.target;
  mutant[0] -= formula.best;
  if (mutant[target] != 0) return false;
  std::erase(mutant, 0);
  return Weights(mutant.begin(), mutant.end()) == formula.donors;
}

TEST_CASE("each mutation is its formula, on distinct donors, down to its smallest population") {
  const std::vector<Formula> formulas{
      {"rand/1", 0, 0, {1, 0.25, -0.25}},
      {"rand/2", 0, 0, {1, 0.25, -0.25, 0.25, -0.25}},
      {"{type: rand/2, K: 0.5}", 0, 0, {1, 0.5, -0.5, 0.25, -0.25}},
      {"best/1", 0, 1, {0.25, -0.25}},
      {"best/2", 0, 1, {0.25, -0.25, 0.25, -0.25}},
      {"current-to-best/1", 0.75, 0.25, {0.25, -0.25}},
      {"current-to-best/2", 0.75, 0.25, {0.25, -0.25, 0.25, -0.25}},
      {"rank-rand/1", 0, 0, {1, 0.25, -0.25}},
      {"rand-to-best/1", 0, 0.25, {0.75, 0.25, -0.25}},
      {"{type: current-to-rand/1, K: 0.125}", 0.875, 0, {0.125, 0.25, -0.25}},
  };
  for (const Formula& formula : formulas) {
    const std::string yaml = formula.yaml;
    CAPTURE(yaml);
    const std::size_t least =
        algorithm("strategy: {mutation: " + yaml + "}").strategy->min_population();
    CHECK(least == formula.donors.size() + 1);
    for (const std::size_t size : {least, std::size_t{19}}) {
      Workbench bench(size);
      const auto mutation = bench.make<Mutation>(yaml);
      for (int round = 0; round < 50; ++round) {
        mutation->mutate(bench.brood());
        for (std::size_t k = 0; k < size; ++k) REQUIRE(has_weights(bench.point(k), k, formula));
      }
    }
  }
}

/// The mean of many mutants of the last member.
std::vector<double> mean_mutant(Workbench& bench, Mutation& mutation) {
  constexpr int rounds = 20'000;
  bench.targets = {bench.group.size() - 1};
  std::vector<double> mean(bench.group.size());
  for (int round = 0; round < rounds; ++round) {
    Brood brood = bench.brood();
    brood.bases = mutation.choose_bases(bench.group, bench.targets);
    mutation.mutate(brood);
    for (std::size_t j = 0; j < mean.size(); ++j) mean[j] += bench.points[0][j] / rounds;
  }
  return mean;
}

TEST_CASE("rank-rand/1 draws its base in proportion to N - k, so never the worst") {
  Workbench bench(5);
  bench.controls[0].F = 0;
  const auto mean = mean_mutant(bench, *bench.make<Mutation>("rank-rand/1"));
  for (std::size_t k = 0; k < 5; ++k)
    CHECK(std::abs(mean[k] - 0.1 * static_cast<double>(4 - k)) < 0.015);
}

TEST_CASE("current-to-pbest-w/1 weighs its pull by the stage of the run") {
  Workbench bench(8);
  const auto mutation = bench.make<Mutation>("current-to-pbest-w/1");
  for (const auto& [spent, w] : {std::pair(199U, 0.7), {200U, 0.8}, {400U, 1.2}}) {
    bench.run.evaluations = spent;
    CHECK(mean_mutant(bench, *mutation)[7] == doctest::Approx(1 - 0.25 * w));
  }
}

TEST_CASE("the elite list keeps the best points, whatever the population does") {
  for (const char* name : {"current-to-elite/1", "ordered"}) {
    Workbench bench(4);
    const auto mutation = bench.make<Mutation>(name);
    const auto mutant_sums = [&] {
      std::set<double> sums;
      for (int round = 0; round < 200; ++round) {
        mutation->mutate(bench.brood());
        const std::vector<double> mutant = bench.point(3);
        sums.insert(std::accumulate(mutant.begin(), mutant.end(), 0.0));
      }
      return sums;
    };
    CHECK(mutant_sums() == std::set{1.0});
    // Four successes at (2, 2, 2, 2) fill the list, so two donors are theirs and one is a member.
    bench.fill_points(2);
    mutation->observe(
        all_own({bench.trial(0, 9), bench.trial(1, 9), bench.trial(2, 9), bench.trial(3, 9)}));
    CHECK(mutant_sums() == std::set{std::string(name) == "ordered" ? 4.5 : 1.0});
    const std::vector<double> mutant = bench.point(3);
    if (std::string(name) != "ordered") CHECK(std::count(mutant.begin(), mutant.end(), 0.0) >= 2);
    ++bench.run.tightenings;
    CHECK(mutant_sums() == std::set{1.0});
  }
}

TEST_CASE("current-to-centroid/2 pulls towards the centroid of the best, and splits the variance") {
  Workbench bench(8);
  const std::string centred = "{type: current-to-centroid/2, centroid: 1, among: 0.5, K: 2, ";
  const auto mean = mean_mutant(bench, *bench.make<Mutation>(centred + "w: 1}"));
  for (std::size_t j = 0; j < 8; ++j) {
    CHECK(std::abs(mean[j] - (j < 4 ? 0.125 : 0) - (j == 7 ? 0.5 : 0)) < 0.004);
  }
  // Without a pull, 1 - w = 0.8² and w = 0.6² weigh the two differences.
  const auto split = bench.make<Mutation>("{type: current-to-centroid/2, K: 0, w: 0.36}");
  const auto sorted = bench.make<Mutation>("{type: current-to-centroid/2, K: 0, w: 0, order: 1}");
  std::set<long> weights;
  for (int round = 0; round < 2000; ++round) {
    split->mutate(bench.brood());
    weights.insert(std::lround(40 * bench.points[0][3]));
    sorted->mutate(bench.brood());
    std::vector<double> step = bench.point(0);
    step[7] -= 1;
    REQUIRE(std::find(step.begin(), step.end(), 0.25) < std::find(step.begin(), step.end(), -0.25));
  }
  CHECK(weights == std::set<long>{-14, -8, -6, -2, 0, 2, 6, 8, 14});
}

TEST_CASE("donors are uniform, and include the target only if allowed") {
  Workbench bench(5);
  const auto others = mean_mutant(bench, *bench.make<Mutation>("rand/1"));
  const auto anyone =
      mean_mutant(bench, *bench.make<Mutation>("{type: rand/1, donors: may-be-target}"));
  for (std::size_t j = 0; j < 5; ++j) {
    CHECK(std::abs(others[j] - (j == 4 ? 0 : 0.25)) < 0.015);
    CHECK(std::abs(anyone[j] - 0.2) < 0.015);
  }
}

TEST_CASE("current-to-rand/1 draws K uniformly") {
  Workbench bench(8);
  const auto mutation = bench.make<Mutation>("current-to-rand/1");
  std::vector<double> factors;
  for (int round = 0; round < 5000; ++round) {
    mutation->mutate(bench.brood());
    factors.push_back(1 - bench.points[0][0]);
  }
  CHECK(follows(factors, [](double x) { return x; }));
}

TEST_CASE("pbest is uniform among the best max(2, round(pN))") {
  for (const auto& [p, top] : {std::pair("0.01", 2U), {"0.125", 3U}, {"0.25", 5U}}) {
    Workbench bench(20);
    const auto mutation =
        bench.make<Mutation>(std::string("{type: current-to-pbest/1, p: ") + p + "}");
    const auto mean = mean_mutant(bench, *mutation);
    for (std::size_t j = 0; j < 19; ++j)
      CHECK(std::abs(mean[j] - (j < top ? 0.25 / top : 0)) < 0.005);
    CHECK(mean[19] == doctest::Approx(0.75));
  }
}

TEST_CASE("a drawn p is uniform from 2/N to p") {
  Workbench bench(20);
  const auto mean = mean_mutant(
      bench, *bench.make<Mutation>("{type: current-to-pbest/1, p: 0.2, p_draw: uniform}"));
  // pN is uniform in [2, 4], and rounds to 2, 3 and 4 in a quarter, a half and a quarter of cases.
  CHECK(std::abs(mean[0] - 0.25 * (0.25 / 2 + 0.5 / 3 + 0.25 / 4)) < 0.004);
  CHECK(std::abs(mean[3] - 0.25 * (0.25 / 4)) < 0.004);
  CHECK(std::abs(mean[4]) < 0.004);
}

/// The share of mutants whose z is an archived trial, which the tests mark by coordinates of 100.
double archived_share(Workbench& bench, Mutation& mutation) {
  const auto mean = mean_mutant(bench, mutation);
  return (1 - std::accumulate(mean.begin(), mean.end(), 0.0)) / (0.25 * (100 * 6 - 1));
}

TEST_CASE("the archive takes successes, up to its capacity") {
  Workbench bench(6);
  bench.fill_points(100);
  const std::vector trials{bench.trial(0, 1), bench.trial(1, 0), bench.trial(2, -1),
                           bench.trial(3, 1), bench.trial(4, 1), bench.trial(5, 1)};
  const auto share_after = [&](const std::string& keys, const Outcome& outcome) {
    const auto mutation = bench.make<Mutation>("{type: current-to-pbest/1, " + keys + "}");
    bench.fill_points(100);
    mutation->observe(outcome);
    return archived_share(bench, *mutation);
  };
  // z is uniform among the archive and the four members that are neither x nor a.
  CHECK(std::abs(share_after("archive_keeps: trial", all_own(trials)) - 4.0 / 8) < 0.015);
  CHECK(std::abs(share_after("archive_keeps: trial", none_own(trials)) - 4.0 / 8) < 0.015);
  CHECK(std::abs(share_after("archive_keeps: trial, archive: 0.34", all_own(trials)) - 2.0 / 6) <
        0.015);
  CHECK(std::abs(share_after("archive_keeps: trial, archive_from: own", none_own(trials))) < 1e-9);
  CHECK(std::abs(share_after("archive_keeps: trial, archive: 0", all_own(trials))) < 1e-9);
  CHECK(std::abs(share_after("archive_keeps: parent", all_own(trials))) < 1e-9);
}

TEST_CASE("an archived parent is a donor even to its own successor") {
  Workbench bench(6);
  const auto mutation = bench.make<Mutation>("current-to-pbest/1");
  mutation->observe(all_own({bench.trial(5, 1)}));
  CHECK(std::abs(mean_mutant(bench, *mutation)[5] - (0.75 - 0.25 / 5)) < 0.004);
}

TEST_CASE("a target escapes by a Gaussian step from the best once it has failed too often") {
  Workbench bench(8);
  const auto mutation = bench.make<Mutation>("{type: gaussian-escape, limit: 3, usual: rand/1}");
  const Formula usual{"", 0, 0, {1, 0.25, -0.25}};
  const auto is_usual = [&] {
    mutation->mutate(bench.brood());
    return has_weights(bench.point(5), 5, usual) && has_weights(bench.point(6), 6, usual);
  };
  mutation->observe(none_own(std::vector(3, bench.trial(5, -1))));
  CHECK(is_usual());
  mutation->observe(all_own({bench.trial(5, -1)}));
  std::vector<double> steps;
  for (int round = 0; round < 2000; ++round) {
    REQUIRE_FALSE(is_usual());
    for (std::size_t j = 0; j < 8; ++j) steps.push_back(bench.points[5][j] - bench.group[0].x[j]);
  }
  CHECK(follows(steps, [](double x) { return normal_cdf(x, 0, 0.25); }));
  mutation->observe(none_own({bench.trial(5, 1)}));
  CHECK(is_usual());
}

TEST_CASE("the elite mutation weighs an elite base by the target's lead over the worst") {
  Workbench bench(9);
  bench.run.evaluations = 500;
  const auto mutation = bench.make<Mutation>("elite");
  for (int round = 0; round < 50; ++round) {
    mutation->mutate(bench.brood());
    const auto mutant = bench.point(4);  // W = (1 − 1/2)² · (18 − 14)/(18 − 10)
    REQUIRE(Weights(mutant.begin(), mutant.begin() + 3) == Weights{0.125, 0.25, -0.25});
    REQUIRE(std::count(mutant.begin(), mutant.end(), 0) == 6);
    REQUIRE(std::count(bench.points[8].begin(), bench.points[8].end(), 0) == 7);
  }
}

TEST_CASE("IDE guides an inferior target by a superior one, and redraws a donor's coordinates") {
  Workbench bench(20);
  const auto mutation = bench.make<Mutation>("{type: individual-dependent, generations: 1e9}");
  const auto mean = mean_mutant(bench, *mutation);
  CHECK(std::abs(mean[19] - 0.75) < 0.006);
  for (std::size_t j = 0; j < 19; ++j) CHECK(std::abs(mean[j] - (j < 2 ? 0.125 : 0)) < 0.006);
  double redrawn = 0;
  for (int round = 0; round < 5000; ++round) {
    Brood brood = bench.brood();
    brood.bases = mutation->choose_bases(bench.group, bench.targets);
    mutation->mutate(brood);
    for (const double x : bench.points[0]) redrawn += 4 * x == std::round(4 * x) ? 0 : 1;
  }
  CHECK(about_as_likely(redrawn, 5000 * 20, 0.01));
}

TEST_CASE("IDE leaves the target as its base, for good, after enough stalled generations") {
  Workbench bench(8);
  const auto mutation = bench.make<Mutation>("{type: individual-dependent, patience: 2}");
  const auto late_after = [&](double gained) {
    mutation->observe(none_own({bench.trial(1, gained)}));
    return mutation->choose_bases(bench.group, bench.targets)[3] != 3;
  };
  CHECK_FALSE(late_after(0));
  CHECK_FALSE(late_after(1));
  CHECK_FALSE(late_after(0));
  CHECK(late_after(1e-9));
  CHECK(late_after(1));
}

}  // namespace
}  // namespace deft::test
