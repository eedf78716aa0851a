// A user's own C++ function through deft::minimize.
#include <deft/minimize.hpp>

#include <fmt/format.h>

#include <numeric>

#include "benchmarks/measure.hpp"
#include "benchmarks/pagmo_peer.hpp"

namespace deft::bench {
namespace {

constexpr std::size_t dimension = 30;
constexpr std::size_t budget = 300'000;

/// The same sum as pagmo is given.
double sphere(Values x) { return std::inner_product(x.begin(), x.end(), x.begin(), 0.0); }

double nanoseconds_with(const char* algorithm) {
  const std::vector<Variable> box(dimension, {-100, 100});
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

void own_function() {
  fmt::print("A user's sphere at D = {} through deft::minimize, against pagmo's plain DE\n",
             dimension);
  for (const auto& target : {std::pair("de", 14.0), {"l-shade", 9.0}, {"l-srtde", 6.5}}) {
    const auto times = side_by_side({[&] { return nanoseconds_with(target.first); },
                                     [] { return time_pagmo("classic", 1, dimension, budget); }},
                                    5);
    at_least(target.first, fmt::format("{:.0f} ns, pagmo {:.0f} ns", times[0], times[1]),
             times[1] / times[0], target.second);
  }
  for (const char* algorithm : {"de", "default"}) {
    const double time = side_by_side({[&] { return milliseconds_to_set_up(algorithm); }}, 3)[0];
    at_most(fmt::format("set-up of {}, in units of 0.1 ms", algorithm),
            fmt::format("{:.3f} ms to the first points, D = 4", time), 10 * time, 1);
  }
}

const Section own_function_section("library", own_function);

}  // namespace
}  // namespace deft::bench
