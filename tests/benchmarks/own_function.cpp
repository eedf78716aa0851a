// A user's own C++ function through deft::minimize.
#include <deft/minimize.hpp>

#include <fmt/format.h>

#include <numeric>

#include "benchmarks/fused_loop.hpp"
#include "benchmarks/measure.hpp"
#include "benchmarks/pagmo_peer.hpp"

namespace deft::bench {
namespace {

constexpr std::size_t dimension = 30;
constexpr std::size_t budget = 300'000;

/// The same sum as pagmo is given.
double sphere(Values x) { return std::inner_product(x.begin(), x.end(), x.begin(), 0.0); }

double nanoseconds_with(const char* algorithm, double bound = 100) {
  const std::vector<Variable> box(dimension, {-bound, bound});
  return 1e9 / budget *
         seconds_of([&] { minimize(sphere, box, {.algorithm = algorithm, .budget = budget}); });
}

/// Of a repeated call, up to the first batch of points.
double milliseconds_to_set_up(const char* algorithm) {
  constexpr int calls = 1000;
  const std::vector<Variable> box(4, {-100, 100});
  return 1e3 / calls * seconds_of([&] {
           for (int call = 0; call < calls; ++call)
             Optimizer(box, {.algorithm = algorithm, .budget = 2000}).ask();
         });
}

/// Later stages are set up as they begin.
double milliseconds_a_call(const char* algorithm) {
  constexpr std::uint64_t calls = 100;
  const std::vector<Variable> box(4, {-100, 100});
  const auto coupled = [](Values x) {
    return sphere(x) + x[0] * x[1] + x[2] * x[3] + x[1] * x[2] / 2;
  };
  return 1e3 / calls * seconds_of([&] {
           for (std::uint64_t seed = 0; seed < calls; ++seed) {
             minimize(coupled, box, {.algorithm = algorithm, .seed = seed, .budget = 2000});
           }
         });
}

void own_function() {
  const OneCore pinned;
  fmt::print("A user's sphere at D = {} through deft::minimize, against pagmo's plain DE\n",
             dimension);
  for (const auto& target : {std::pair("de", 14.0), {"l-shade", 9.0}, {"l-srtde", 6.5}}) {
    const auto times = side_by_side({[&] { return nanoseconds_with(target.first); },
                                     [] { return time_pagmo("classic", 1, dimension, budget); }},
                                    5);
    at_least(target.first, fmt::format("{:.0f} ns, pagmo {:.0f} ns", times[0], times[1]),
             times[1] / times[0], target.second);
  }
  for (const char* algorithm : {"de", "gather", "auto"}) {
    const double time = side_by_side({[&] { return milliseconds_to_set_up(algorithm); }}, 3)[0];
    at_most(fmt::format("set-up of {}, in units of 0.1 ms", algorithm),
            fmt::format("{:.3f} ms to the first points, D = 4", time), 10 * time, 1);
  }
  const auto whole = side_by_side(
      {[] { return milliseconds_a_call("auto"); }, [] { return milliseconds_a_call("de"); }}, 3);
  no_target("a whole call of auto, over de",
            fmt::format("{:.2f} against {:.2f} ms, 2000 evaluations", whole[0], whole[1]),
            whole[0] / whole[1]);
}

void against_fused_loop() {
  const OneCore pinned;
  fmt::print("The sphere at D = {}: a time over that of DE as one fused loop\n", dimension);
  const auto compare = [](const char* what, const std::function<double()>& contender,
                          std::optional<double> target = std::nullopt) {
    const auto times = side_by_side({contender, time_fused_loop}, 25);
    const std::string figures = fmt::format("{:.1f} ns against {:.1f} ns", times[0], times[1]);
    target ? at_most(what, figures, times[0] / times[1], *target)
           : no_target(what, figures, times[0] / times[1]);
  };
  compare("de, built-in", timer("de", "classic", 1, {dimension, budget}), 1.5);
  compare(
      "de, own function", [] { return nanoseconds_with("de"); }, 1.7);
  compare(
      "l-shade, own function", [] { return nanoseconds_with("l-shade"); }, 3.4);
  compare(
      "l-srtde, own function", [] { return nanoseconds_with("l-srtde"); }, 4.8);
  compare("de, own function, scaled bounds", [] { return nanoseconds_with("de", 5); });
  compare("one loop with deft's duties", [] { return time_plain_loop(sphere); });
}

void compiled_from_python() {
  const OneCore pinned;
  fmt::print("The sphere at D = {} as a compiled function, from Python\n", dimension);
  const auto from_python = [](const char* contender) {
    return [=] {
      return std::stod(run_python("compiled_peers.py", {contender, std::to_string(budget)}));
    };
  };
  for (const char* algorithm : {"de", "l-shade"}) {
    const auto in_cpp = [&] {
      return side_by_side({[&] { return nanoseconds_with(algorithm); }}, 5)[0];
    };
    const auto times = side_by_side({from_python(algorithm), in_cpp}, 3);
    at_most(fmt::format("{}, over the C++ library", algorithm),
            fmt::format("{:.0f} ns against {:.0f} ns", times[0], times[1]), times[0] / times[1],
            1.3);
  }
  const auto times = side_by_side({from_python("SciPy"), from_python("differential_evolution")}, 2);
  no_target("SciPy over differential_evolution",
            fmt::format("{:.0f} ns against {:.0f} ns", times[0], times[1]), times[0] / times[1]);
}

const Section fused_section("fused", against_fused_loop);
const Section compiled_section("compiled", compiled_from_python);
const Section own_function_section("library", own_function);

}  // namespace
}  // namespace deft::bench
