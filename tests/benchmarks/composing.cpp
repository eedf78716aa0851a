// What it costs to write a part as a formula, and to wrap an algorithm in a composition.
#include <fmt/format.h>

#include <string>

#include "benchmarks/measure.hpp"
#include "study/experiment/single_run.hpp"
#include "support/fixtures.hpp"

namespace deft::bench {
namespace {

constexpr Scale scale{30, 300'000};

void compare(const std::string& what, const std::string& plain, const std::string& composed,
             double target) {
  const auto sphere = test::problem("classic", 1, scale.dimension);
  const auto timed = [&](const std::string& yaml) {
    return [&, algorithm = test::algorithm(yaml, scale)] {
      return seconds_of([&] {
               run_once(algorithm, *sphere, {scale.budget, 1});
             }) *
             1e9 / scale.budget;
    };
  };
  const std::vector<double> times = side_by_side({timed(composed), timed(plain)}, 25);
  at_most(what, fmt::format("{:.1f} ns against {:.1f}", times[0], times[1]), times[0] / times[1],
          target);
}

void composing() {
  compare("rand/1 as a formula, against C++", "de",
          "{use: de, strategy: {mutation: {type: formula, v: r1 + F*(r2 - r3)}}}", 1.3);
  compare("current-to-pbest/1 as a formula", "jade",
          "{use: jade, strategy: {mutation: {type: formula, v: x + F*(pbest - x) + F*(r1 - z), "
          "archive_full: cut, donors: {pbest: {top: 0.05}, z: {from: both, not: [x, r1]}}}}}",
          1.3);
  for (const char* type : {"stages", "portfolio, converged: 0", "islands"}) {
    compare(fmt::format("de under {}, against alone", type), "de",
            fmt::format("strategy: {{type: {}, of: de}}", type), 1.1);
  }
}

const Section composing_section("composing", composing);

}  // namespace
}  // namespace deft::bench
