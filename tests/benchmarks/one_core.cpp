// The cost of an evaluation, all included: the engine, the plugins, the problem and the trace.
#include <fmt/format.h>

#include <algorithm>

#include "benchmarks/measure.hpp"
#include "benchmarks/pagmo_peer.hpp"
#include "support/fixtures.hpp"

namespace deft::bench {
namespace {

struct Duel {
  double deft;
  double peer;

  double ratio() const { return peer / deft; }
  std::string figures() const { return fmt::format("{:.1f} ns against {:.0f} ns", deft, peer); }
};

Duel against_pagmo(const std::string& suite, std::size_t function, const Scale& scale, int rounds) {
  const auto pagmo = [&] { return time_pagmo(suite, function, scale.dimension, scale.budget); };
  const auto times = side_by_side({timer("de", suite, function, scale), pagmo}, rounds);
  return {times[0], times[1]};
}

constexpr Scale suite_scale{30, 50'000};

/// Returns the geometric mean of pagmo's times.
double compare_suite(const std::string& suite, double mean_target, double least_target) {
  const auto functions = pagmo_functions(suite);
  std::vector<double> ours;
  std::vector<double> theirs;
  Duel weakest{1, 1e300};
  std::size_t weakest_function = 0;
  for (const std::size_t function : functions) {
    const Duel duel = against_pagmo(suite, function, suite_scale, 3);
    ours.push_back(duel.deft);
    theirs.push_back(duel.peer);
    if (duel.ratio() < weakest.ratio())
      std::tie(weakest, weakest_function) = std::pair(duel, function);
  }
  const Duel mean{geometric_mean(ours), geometric_mean(theirs)};
  at_least(fmt::format("{}, geometric mean of {}", suite, functions.size()), mean.figures(),
           mean.ratio(), mean_target);
  at_least(fmt::format("{}, least ratio (F{})", suite, weakest_function), weakest.figures(),
           weakest.ratio(), least_target);
  return mean.peer;
}

/// For a suite that pagmo lacks, its time on CEC2014 is only a yardstick.
void time_suite(const std::string& suite, double yardstick) {
  std::vector<double> times;
  const std::size_t count = make_suite(*test::registry().find(Suite::kind, suite))->functions();
  for (std::size_t function = 1; function <= count; ++function) {
    times.push_back(side_by_side({timer("de", suite, function, suite_scale)}, 3).front());
  }
  const auto slowest = std::max_element(times.begin(), times.end());
  no_target(fmt::format("all {}, to pagmo on cec2014", suite),
            fmt::format("{:.0f} ns; slowest F{} at {:.0f} ns", geometric_mean(times),
                        slowest - times.begin() + 1, *slowest),
            yardstick / geometric_mean(times));
}

void sphere() {
  const OneCore pinned;
  fmt::print("DE/rand/1/bin on the sphere, 100,000 evaluations: the peer's time over deft's\n");
  constexpr std::size_t budget = 100'000;
  for (const std::size_t dimension : {10U, 30U, 100U}) {
    const Duel duel = against_pagmo("classic", 1, {dimension, budget}, 9);
    at_least(fmt::format("pagmo, D = {}", dimension), duel.figures(), duel.ratio(),
             dimension != 30                           ? 10
             : vector_target() == VectorTarget::avx512 ? 28
                                                       : 20);
  }
  const auto scipy = [] {
    return std::stod(run_python("scipy_peer.py", {"30", std::to_string(budget)}));
  };
  const auto times = side_by_side({timer("de", "classic", 1, {30, budget}), scipy}, 3);
  const Duel duel{times[0], times[1]};
  no_target("SciPy, vectorised, D = 30", duel.figures(), duel.ratio());
}

void suites() {
  const OneCore pinned;
  fmt::print("DE/rand/1/bin at D = 30, 50,000 evaluations: pagmo's time over deft's\n");
  const double yardstick = compare_suite("cec2014", 20, 8);
  compare_suite("classic", 15, 8);
  for (const char* suite : {"cec2017", "cec2005", "classic"}) time_suite(suite, yardstick);
}

void algorithms() {
  const OneCore pinned;
  fmt::print("The sphere at D = 30, 300,000 evaluations: an algorithm's time over that of de\n");
  constexpr Scale scale{30, 300'000};
  const auto compare = [&](const std::string& algorithm) {
    const auto times =
        side_by_side({timer(algorithm, "classic", 1, scale), timer("de", "classic", 1, scale)}, 9);
    return std::pair(fmt::format("{:.1f} ns against {:.1f} ns", times[0], times[1]),
                     times[0] / times[1]);
  };
  const std::vector<std::pair<std::string, double>> targets{
      {"jade", 3},   {"shade", 3},   {"l-shade", 2}, {"hdemco", 3}, {"hmjcde", 3}, {"mlcc-si", 3},
      {"rhrmde", 3}, {"l-srtde", 3}, {"rde26", 3.5}, {"sade", 3},   {"cobide", 8}, {"mcde", 12}};
  for (const auto& [name, target] : targets) {
    const auto [figures, ratio] = compare(name);
    at_most(name, figures, ratio, target);
  }
  const auto [without, ratio_without] =
      compare("{use: mcde, strategy: {of: {'*': {crossover: {probability: 0}}}}}");
  at_most("mcde, never rotating", without, ratio_without, 3);
  for (const char* name : {"jde", "rank-jde", "sinde", "ode", "code", "epsde", "mpede", "jso",
                           "rdex", "gather", "auto"}) {
    const auto [figures, ratio] = compare(name);
    no_target(name, figures, ratio);
  }
}

const Section sphere_section("sphere", sphere);
const Section suites_section("suites", suites);
const Section algorithms_section("algorithms", algorithms);

}  // namespace
}  // namespace deft::bench
