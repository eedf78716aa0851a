// How well `auto` does on the suites, how it divides its budget, and what it costs.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <numbers>
#include <stdexcept>

#include "benchmarks/measure.hpp"
#include "study/experiment/plan.hpp"
#include "study/experiment/single_run.hpp"
#include "support/fixtures.hpp"
#include "support/process.hpp"

namespace deft::bench {
namespace {

/// It is the share of the 51 targets from 1e2 to 1e-8, in one run of each of five instances.
double bbob_score(const Scale& scale) {
  const Algorithm algorithm = test::algorithm("use: auto", scale);
  double reached = 0;
  for (std::size_t function = 1; function <= 24; ++function) {
    for (std::uint64_t instance = 1; instance <= 5; ++instance) {
      const auto problem = test::problem("bbob", function, scale.dimension, instance);
      const Protocol protocol{scale.budget, 1000 * instance + function, 1e-8};
      const double error = run_once(algorithm, *problem, protocol).value().summary.error;
      for (int level = 10; level >= -40; --level)
        reached += error <= std::pow(10, level / 5.0) ? 1 : 0;
    }
  }
  return reached / (24 * 5 * 51);
}

/// A success is a feasible point within 1e-4 of the optimum.
double cec2006_successes(std::size_t budget) {
  const Experiment study =
      test::experiment(fmt::format("algorithms: [auto]\nbudget: {}\n"
                                   "problems: [{{suite: cec2006, functions: [1-19, 21, 23, 24]}}]",
                                   budget));
  double successes = 0;
  for (const auto& [key, problem] : study.problems) {
    const Algorithm& algorithm = study.setups.at(key.dimension).algorithms.front();
    for (std::size_t run = 1; run <= 5; ++run) {
      const Protocol protocol{.budget = budget,
                              .seed = seed_of_run(study.seed, key, run),
                              .target = 1e-4,
                              .epsilon = epsilon_for(*problem)};
      successes += run_once(algorithm, *problem, protocol).value().summary.error <= 1e-4 ? 1 : 0;
    }
  }
  return successes;
}

void on_suites() {
  fmt::print("auto on BBOB's instances 1 to 5, and in 5 runs of 22 problems of CEC2006\n");
  std::string scores;
  double sum = 0;
  for (const std::size_t dimension : {5U, 20U}) {
    for (const std::size_t multiple : {100U, 1000U, 10'000U}) {
      const double score = bbob_score({dimension, multiple * dimension});
      scores += fmt::format("{:.3f} ", score);
      sum += score;
    }
  }
  at_least("BBOB, % of the targets", scores, 100 * sum / 6, 62);
  at_least("CEC2006 within 20,000", "", cec2006_successes(20'000), 103);
  at_least("CEC2006 within 500,000", "", cec2006_successes(500'000), 110);
}

void in_regimes() {
  fmt::print("auto's % of the targets, on instances 1 to 3, or 1 to 5 with choices\n");
  const auto percent = [](const nlohmann::json& setting) {
    return 100 * std::stod(run_python("regimes.py", {setting.dump()}));
  };
  const auto under_noise = [&](const char* kind, int budget, double target) {
    const double untold = percent({"noisy", 3, kind, budget, false});
    at_least(fmt::format("{} noise, {} evaluations", kind, budget),
             fmt::format("{:.1f} without the key 'noise'", untold),
             percent({"noisy", 3, kind, budget, true}), target);
  };
  under_noise("additive", 500, 19);
  under_noise("additive", 5000, 30);
  under_noise("multiplicative", 500, 24);
  under_noise("multiplicative", 5000, 73);
  at_least("choices, 200 evaluations", "", percent({"choices", 5, 200}), 32);
  at_least("choices, 1000 evaluations", "", percent({"choices", 5, 1000}), 77);
  at_least("f6 to f24, D = 5, 30*D", "", percent({"scarce", 3, 5, 150, 1}), 21);
  at_least("f6 to f24, D = 10, 30*D", "", percent({"scarce", 3, 10, 300, 1}), 13);
  at_least("D = 5, 15 rounds of 32", "", percent({"scarce", 3, 5, 480, 32}), 25);
  at_least("D = 10, 15 rounds of 32", "", percent({"scarce", 3, 10, 480, 32}), 14);
}

/// Rastrigin's function of each variable plus `link` times the one before.
double linked_rastrigin(std::span<const double> x, double link) {
  double sum = 0;
  for (std::size_t j = 0; j < x.size(); ++j) {
    const double z = x[j] - 1 + (j > 0 ? link * x[j - 1] : 0);
    sum += z * z + 10 - 10 * std::cos(2 * std::numbers::pi * z);
  }
  return sum;
}

/// The share of the evaluations that are trials of the children called `evolve`.
double share_of_de(const Scale& scale, double link) {
  const Algorithm algorithm = test::algorithm("use: auto", scale);
  const Bounds bounds(std::vector(scale.dimension, -5.0), std::vector(scale.dimension, 5.0));
  Engine engine(algorithm, bounds, scale.budget, 1);
  for (std::vector<Fitness> results; !engine.spent(); results.clear()) {
    const ConstRows points = engine.ask();
    for (std::size_t k = 0; k < points.size(); ++k)
      results.push_back({linked_rastrigin(points[k], link)});
    engine.tell(results);
  }
  std::size_t evaluations = 0;
  for (std::size_t i = 0; i < algorithm.children.size(); ++i) {
    if (algorithm.children[i].ends_with("evolve"))
      evaluations += engine.contributions()[i].evaluations;
  }
  return static_cast<double>(evaluations) / static_cast<double>(scale.budget);
}

void division() {
  constexpr std::size_t most_coordinates = 100'000'000;  // in all the points of a run
  fmt::print("The DE's % of auto's budget on Rastrigin's function, from 10*D in powers of ten\n");
  for (const double link : {0.5, 0.0}) {
    for (const std::size_t D : {2U, 5U, 10U, 30U, 100U, 1000U}) {
      std::string shares;
      double least = 1;
      for (std::size_t B = 10 * D; B <= 100'000 * D && B * D <= most_coordinates; B *= 10) {
        const double share = share_of_de({D, B}, link);
        shares += fmt::format("{:.0f} ", 100 * share);
        least = std::min(least, share);
      }
      no_target(fmt::format("D = {}, {}", D, link > 0 ? "linked" : "separable"), shares,
                100 * least);
    }
  }
}

test::Exit minimize_sphere(const char* algorithm, const Scale& scale, double& seconds) {
  const test::Scratch folder;
  const std::string file = folder.write(
      "p.yaml", fmt::format("variables: {{name: x, size: {}, lower: -5, upper: 5}}\n"
                            "objective: {{formula: sum((x - 1)^2)}}\nbudget: {}\nalgorithm: {}",
                            scale.dimension, scale.budget, algorithm));
  test::Exit exit;
  seconds = seconds_of([&] { exit = test::deft({"minimize", file}); });
  if (exit.status != 0) throw std::runtime_error(exit.err);
  return exit;
}

void cost() {
  const OneCore pinned;
  fmt::print("auto's own time and memory\n");
  const auto seconds_on = [](const char* name, const Problem& problem, const Scale& scale) {
    return [&problem, scale, algorithm = test::algorithm(fmt::format("use: {}", name), scale)] {
      return run_once(algorithm, problem, {scale.budget, 1}).value().summary.seconds;
    };
  };
  const auto sphere = test::problem("classic", 1, 30, std::nullopt);
  const Scale usual{30, 300'000};
  const auto times =
      side_by_side({seconds_on("auto", *sphere, usual), seconds_on("de", *sphere, usual)}, 9);
  at_most("the 30-D sphere, over de", "", times[0] / times[1], 6);

  const auto valley = test::problem("bbob", 8, 10);
  at_most("with a surrogate at D = 10, in ms", "",
          1e3 * seconds_on("auto", *valley, {10, 300})() / 300, 20);

  const Scale large{10'000, 30'000};
  double ours = 0;
  double theirs = 0;
  const double megabytes = minimize_sphere("auto", large, ours).peak_megabytes;
  minimize_sphere("de", large, theirs);
  at_most("10,000 variables, in MB", "", megabytes, 300);
  at_most("10,000 variables, over de", fmt::format("{:.1f} s against {:.1f} s", ours, theirs),
          ours / theirs, 20);
}

const Section suites_of_auto_section("auto-suites", on_suites);
const Section regimes_section("auto-regimes", in_regimes);
const Section division_section("auto-division", division);
const Section cost_section("auto-cost", cost);

}  // namespace
}  // namespace deft::bench
