#include <doctest/doctest.h>

#include "support/distribution.hpp"
#include "support/workbench.hpp"

namespace deft::test {
namespace {

struct Draws {
  std::vector<double> F;
  std::vector<double> CR;
};

/// Many draws for one target.
Draws draws_of(Workbench& bench, Adaptation& adaptation, std::size_t target = 0) {
  bench.targets = {target};
  Draws draws;
  for (int round = 0; round < 40'000; ++round) {
    ++bench.run.generation;
    adaptation.sample(bench.brood());
    draws.F.push_back(bench.controls[0].F);
    draws.CR.push_back(bench.controls[0].CR);
  }
  return draws;
}

/// Cauchy, drawn again while not positive, and capped at 1.
double cdf_of_F(double x, double centre) {
  const double below_zero = cauchy_cdf(0, centre, 0.1);
  return x >= 1 ? 1 : (cauchy_cdf(x, centre, 0.1) - below_zero) / (1 - below_zero);
}

/// Normal, clipped to [0, 1].
double cdf_of_CR(double x, double centre) {
  if (x < 0) return 0;
  return x >= 1 ? 1 : normal_cdf(x, centre, 0.1);
}

/// Whether the draws are spread evenly around these centres.
bool around(const Draws& draws, const std::vector<Control>& centres) {
  const auto mixture = [&](auto cdf, double Control::*field) {
    return [=](double x) {
      double sum = 0;
      for (const Control& centre : centres) sum += cdf(x, centre.*field);
      return sum / static_cast<double>(centres.size());
    };
  };
  return follows(draws.F, mixture(cdf_of_F, &Control::F)) &&
         follows(draws.CR, mixture(cdf_of_CR, &Control::CR));
}

/// Two successes, which gain 3 and 1, a tie and a failure.
void teach(Workbench& bench, Adaptation& adaptation) {
  const std::vector trials{bench.trial(0, 3), bench.trial(1, 1), bench.trial(2, 0),
                           bench.trial(3, -1)};
  const std::vector<Control> used{{0.2, 0.1}, {0.8, 0.7}, {1, 1}, {1, 1}};
  adaptation.observe(all_own(trials), used);
}

void disappoint(Workbench& bench, Adaptation& adaptation) {
  adaptation.observe(all_own({bench.trial(0, -1)}), std::vector<Control>{{1, 1}});
}

TEST_CASE("fixed gives what it is told") {
  Workbench bench(4);
  bench.make<Adaptation>("{type: fixed, F: 0.7, CR: 0.2}")->sample(bench.brood());
  CHECK(bench.controls[3].F == 0.7);
  CHECK(bench.controls[3].CR == 0.2);
}

TEST_CASE("jde renews F and CR a tenth of the time, and a winner keeps them") {
  Workbench bench(4);
  const auto jde = bench.make<Adaptation>("jde");
  teach(bench, *jde);
  for (const auto& [target, kept] : {std::pair(1U, Control{0.8, 0.7}), {3U, {0.5, 0.9}}}) {
    const Draws draws = draws_of(bench, *jde, target);
    CHECK(follows(draws.F, [F = kept.F](double x) { return (x >= F ? 0.9 : 0) + (x - 0.1) / 9; }));
    CHECK(follows(draws.CR, [CR = kept.CR](double x) { return (x >= CR ? 0.9 : 0) + x / 10; }));
  }
}

TEST_CASE("sinusoidal swings with the generation, as widely as the budget is spent") {
  Workbench bench(4);
  bench.run.evaluations = 400;
  const auto adaptation = bench.make<Adaptation>("sinusoidal");
  for (const auto& [generation, F] : {std::pair(4U, 0.5), {5U, 0.7}, {7U, 0.3}}) {
    bench.run.generation = generation;
    adaptation->sample(bench.brood());
    CHECK(bench.controls[2].F == doctest::Approx(F));
    CHECK(bench.controls[2].CR == doctest::Approx(1 - F));
  }
}

TEST_CASE("median-cr learns once its period is over, and never cuts F") {
  Workbench bench(4);
  const auto adaptation = bench.make<Adaptation>("{type: median-cr, period: 2}");
  for (const double centre : {0.5, 0.4}) {
    teach(bench, *adaptation);
    const Draws draws = draws_of(bench, *adaptation);
    CHECK(follows(draws.F, [](double x) { return normal_cdf(x, 0.5, 0.3); }));
    CHECK(follows(draws.CR, [=](double x) { return normal_cdf(x, centre, 0.1); }));
  }
}

TEST_CASE("kept-pair keeps a success, and offers it to others half the time") {
  Workbench bench(4);
  const auto adaptation =
      bench.make<Adaptation>("{type: kept-pair, F: [0.25, 0.5, 0.75, 1], CR: [0.5]}");
  adaptation->sample(bench.brood());
  const double F = bench.controls[0].F;
  adaptation->observe(all_own({bench.trial(0, 1)}), std::span(bench.controls).first(1));
  const Draws draws = draws_of(bench, *adaptation);
  CHECK(draws.F[0] == F);
  CHECK(about_as_likely(static_cast<double>(std::count(draws.F.begin(), draws.F.end(), F)), 40'000,
                        0.625));
}

TEST_CASE("jSO's memory averages its updates, and has a fixed slot") {
  Workbench bench(4);
  const auto adaptation = bench.make<Adaptation>(
      "{type: success-history, memory: 2, F: 0.3, CR: 0.8, CR_mean: lehmer, F_keeps: 0.5, "
      "CR_keeps: 0.5, fixed_slot: last}");
  for (int update = 0; update < 2; ++update) {
    teach(bench, *adaptation);
    CHECK(around(draws_of(bench, *adaptation),
                 {{(0.3 + 0.76 / 1.4) / 2, (0.8 + 0.52) / 2}, {0.9, 0.9}}));
  }
}

TEST_CASE("limited holds F down and CR up, stage by stage") {
  Workbench bench(4);
  const auto adaptation =
      bench.make<Adaptation>("{type: limited, adaptation: {type: fixed, F: 0.9, CR: 0.1}}");
  for (const auto& [spent, limit] : {std::pair(249U, Control{0.7, 0.7}),
                                     {250U, {0.7, 0.6}},
                                     {500U, {0.7, 0.1}},
                                     {600U, {0.9, 0.1}}}) {
    bench.run.evaluations = spent;
    adaptation->sample(bench.brood());
    CHECK(bench.controls[0].F == limit.F);
    CHECK(bench.controls[0].CR == limit.CR);
  }
}

TEST_CASE("success-rate learns from every strategy's trials") {
  Workbench bench(4);
  const auto adaptation = bench.make<Adaptation>("{type: success-rate, memory: 1}");
  const std::vector trials{bench.trial(0, 3), bench.trial(1, -1), bench.trial(2, -1),
                           bench.trial(3, -1)};
  const std::vector<Control> used(4, {0.5, 0.2});
  adaptation->observe({{}, trials, used}, {});
  const Draws draws = draws_of(bench, *adaptation);
  CHECK(
      follows(draws.F, [](double x) { return normal_cdf(x, 0.4 + 0.25 * std::tanh(1.25), 0.02); }));
  CHECK(follows(draws.CR, [](double x) { return normal_cdf(x, 0.6, 0.05); }));
}

TEST_CASE("jade truncates and clips near the ends") {
  Workbench bench(4);
  CHECK(around(draws_of(bench, *bench.make<Adaptation>("{type: jade, F: 0.1, CR: 0.95}")),
               {{0.1, 0.95}}));
  CHECK(around(draws_of(bench, *bench.make<Adaptation>("{type: jade, F: 0.9, CR: 0.05}")),
               {{0.9, 0.05}}));
}

TEST_CASE("jade moves towards the Lehmer mean of F and the mean of CR, after successes only") {
  Workbench bench(4);
  const auto jade = bench.make<Adaptation>("{type: jade, c: 0.5}");
  disappoint(bench, *jade);
  CHECK(around(draws_of(bench, *jade), {{0.5, 0.5}}));
  teach(bench, *jade);
  CHECK(around(draws_of(bench, *jade), {{(0.5 + 0.68) / 2, (0.5 + 0.4) / 2}}));
}

TEST_CASE("success-history writes gain-weighted means into its slots in turn") {
  Workbench bench(4);
  const Control learnt{(3 * 0.04 + 0.64) / (3 * 0.2 + 0.8), (3 * 0.1 + 0.7) / 4};
  const auto shade = bench.make<Adaptation>("{type: success-history, memory: 2, F: 0.9, CR: 0.9}");
  teach(bench, *shade);
  disappoint(bench, *shade);
  CHECK(around(draws_of(bench, *shade), {learnt, {0.9, 0.9}}));
  teach(bench, *shade);
  CHECK(around(draws_of(bench, *shade), {learnt}));
}

TEST_CASE("with the Lehmer mean, a slot whose successes all had CR = 0 gives 0 until rewritten") {
  Workbench bench(4);
  const auto shade = bench.make<Adaptation>("{type: success-history, memory: 1, CR_mean: lehmer}");
  shade->observe(all_own({bench.trial(0, 1)}), std::vector<Control>{{0.5, 0}});
  const auto CR = draws_of(bench, *shade).CR;
  CHECK(*std::max_element(CR.begin(), CR.end()) == 0);
  teach(bench, *shade);
  CHECK(around(draws_of(bench, *shade), {{0.76 / 1.4, (3 * 0.01 + 0.49) / (3 * 0.1 + 0.7)}}));
}

TEST_CASE("beating a failed point does not poison the memory") {
  Workbench bench(4);
  const auto shade = bench.make<Adaptation>("{type: success-history, memory: 1}");
  const Trial trial = bench.trial(0, 1);
  bench.group.replace(0, {bench.group[0].x, failed, 0});
  shade->observe(all_own({trial}), std::vector<Control>{{0.3, 0.6}});
  CHECK(around(draws_of(bench, *shade), {{0.3, 0.6}}));
}

TEST_CASE("power-mean moves towards the fourth-power mean of F and the Lehmer mean of CR") {
  Workbench bench(4);
  const auto adaptation = bench.make<Adaptation>("{type: power-mean, c: 1}");
  teach(bench, *adaptation);
  CHECK(around(draws_of(bench, *adaptation), {{std::pow((0.0016 + 0.4096) / 2, 0.25), 0.5 / 0.8}}));
}

TEST_CASE("with ties_succeed, a centre learns from a tie that replaced its target") {
  for (const std::string type : {"jade", "drifting", "power-mean"}) {
    Workbench bench(4);
    const auto adaptation =
        bench.make<Adaptation>("{c: 1, ties_succeed: true, type: " + type + "}");
    std::vector trials{bench.trial(0, 0), bench.trial(1, 0)};
    trials[0].replaces = 0;
    adaptation->observe(all_own(trials), std::vector<Control>{{0.9, 0.2}, {0.1, 1}});
    CHECK(around(draws_of(bench, *adaptation), {{0.9, 0.2}}));
  }
}

TEST_CASE("drifting moves at random after failures, but not while it sits out") {
  Workbench bench(4);
  const auto adaptation = bench.make<Adaptation>("{type: drifting, c: 1, drifts: F, F: 1}");
  adaptation->observe(none_own({bench.trial(0, -1)}), {});
  CHECK(around(draws_of(bench, *adaptation), {{1, 0.5}}));
  disappoint(bench, *adaptation);
  const Draws draws = draws_of(bench, *adaptation);
  CHECK_FALSE(follows(draws.F, [](double x) { return cdf_of_F(x, 1); }));
  CHECK(follows(draws.CR, [](double x) { return cdf_of_CR(x, 0.5); }));
}

TEST_CASE("pool keeps its pairs together, or scatters around them") {
  Workbench bench(4);
  const Draws draws =
      draws_of(bench, *bench.make<Adaptation>("{type: pool, F: [1, 2], CR: [0.5, 1]}"));
  CHECK(std::equal(draws.F.begin(), draws.F.end(), draws.CR.begin(),
                   [](double F, double CR) { return F == 2 * CR; }));
  CHECK(follows(draws.F, [](double x) { return std::floor(x) / 2; }));
  CHECK(around(draws_of(bench, *bench.make<Adaptation>("{type: pool, scatter: true}")),
               {{1, 0.1}, {1, 0.9}, {0.8, 0.2}}));
}

TEST_CASE("bimodal values follow their individual, and are drawn anew when it fails") {
  Workbench bench(4);
  const auto adaptation = bench.make<Adaptation>("bimodal");
  adaptation->sample(bench.brood());
  const Control kept = bench.controls[3];
  adaptation->observe(all_own({bench.trial(3, 1)}), {});
  bench.group.replace(0, {bench.group[0].x, failed, 0});
  bench.group.shrink(3);
  bench.targets = {2};  // the same individual
  Draws draws;
  for (int round = 0; round < 40'000; ++round) {
    adaptation->sample(bench.brood());
    draws.F.push_back(bench.controls[0].F);
    draws.CR.push_back(bench.controls[0].CR);
    adaptation->observe(all_own({bench.trial(2, -1)}), {});
  }
  CHECK(draws.F[0] == kept.F);
  CHECK(draws.CR[0] == kept.CR);
  CHECK(follows(draws.F, [](double x) { return (cdf_of_F(x, 0.65) + cdf_of_F(x, 1)) / 2; }));
  CHECK(follows(draws.CR, [](double x) { return (cdf_of_F(x, 0.1) + cdf_of_F(x, 0.95)) / 2; }));
}

TEST_CASE("rank-normal centres on rank/N, which replaces a value out of range") {
  Workbench bench(10);
  const Draws draws = draws_of(bench, *bench.make<Adaptation>("rank-normal"), 8);
  const auto cdf = [](double x) {
    return normal_cdf(x, 0.9, 0.1) + (x >= 0.9 ? 1 - normal_cdf(1, 0.9, 0.1) : 0);
  };
  CHECK(follows(draws.F, cdf));
  CHECK(follows(draws.CR, cdf));
}

TEST_CASE("rank-decay follows its formulas, and a failure marks the rank") {
  Workbench bench(10);
  bench.run.evaluations = 400;
  const auto adaptation = bench.make<Adaptation>("rank-decay");
  const Draws draws = draws_of(bench, *adaptation, 4);
  CHECK(draws.F[0] == doctest::Approx(std::pow(0.9, 5 * 5 * 0.4)));
  CHECK(follows(draws.CR, [](double x) { return (x - 0.1) / 0.5; }));
  adaptation->observe(all_own({bench.trial(4, -1)}), {});
  bench.group.replace(9, {bench.group[9].x, {13.5}, 9});  // takes over rank 4
  CHECK(follows(draws_of(bench, *adaptation, 9).F, [](double x) { return x; }));
  CHECK(draws_of(bench, *adaptation, 4).F[0] == doctest::Approx(std::pow(0.9, 5 * 6 * 0.4)));
}

}  // namespace
}  // namespace deft::test
