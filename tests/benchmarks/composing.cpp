// What it costs to write a part as a formula, and to wrap an algorithm in a composition.
#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "benchmarks/measure.hpp"

namespace deft::bench {
namespace {

constexpr Scale scale{30, 300'000};

struct Comparison {
  std::string plain = "de";
  std::string suite = "classic";
  std::size_t function = 1;
  int rounds = 15;

  /// Prints and returns the time of the algorithm over that of the plain one.
  double operator()(const std::string& what, const std::string& algorithm,
                    std::optional<double> target = std::nullopt) const {
    const std::vector<double> times = side_by_side(
        {timer(algorithm, suite, function, scale), timer(plain, suite, function, scale)}, rounds);
    const std::string figures = fmt::format("{:.1f} ns against {:.1f}", times[0], times[1]);
    const double ratio = times[0] / times[1];
    target ? at_most(what, figures, ratio, *target) : no_target(what, figures, ratio);
    return ratio;
  }
};

std::string with_mutant(const std::string& v) {
  return "{use: de, strategy: {mutation: {type: formula, v: '" + v + "'}}}";
}

void composing() {
  const OneCore pinned;
  fmt::print("The sphere at D = 30: a time over that of the same algorithm in C++, or alone\n");
  const Comparison with_de;
  with_de("rand/1 as a formula", with_mutant("r1 + F*(r2 - r3)"), 1.3);
  Comparison{"jade"}(
      "current-to-pbest/1 as a formula",
      "{use: jade, strategy: {mutation: {type: formula, v: x + F*(pbest - x) + F*(r1 - z), "
      "archive_full: cut, donors: {pbest: {top: 0.05}, z: {from: both, not: [x, r1]}}}}}",
      1.3);
  with_de("binomial crossover as a formula",
          "{use: de, strategy: {crossover: {type: formula, "
          "u: 'uniform_j(0, 1) < CR || j == j_rand ? v : x'}}}",
          1.5);
  with_de("immediate updating", "{use: de, updating: immediate}", 3);
  for (const char* type : {"stages", "portfolio, converged: 0", "islands"}) {
    with_de(fmt::format("de under {}", type), fmt::format("strategy: {{type: {}, of: de}}", type),
            1.1);
  }
}

void formulas() {
  const OneCore pinned;
  fmt::print("CEC2014's F9 at D = 30: rand/1 with a further term, over de\n");
  const Comparison on_f9{.suite = "cec2014", .function = 9};
  on_f9("one normal_j", with_mutant("r1 + F*(r2 - r3) + 1e-9*normal_j(0, 1)"), 2);
  on_f9("one fractional power", with_mutant("r1 + F*(r2 - r3) + 1e-9*abs(x)^(2/3)"), 2.5);
  on_f9("a branch that is never taken",
        with_mutant("t < 2 ? r1 + F*(r2 - r3) : x + normal_j(0, 1)*abs(normal_j(0, 1))^(2/3)"),
        1.1);

  fmt::print("The sphere at D = 30: a variant that is written with formulas, over de\n");
  const Comparison with_de{.rounds = 5};
  std::vector<double> ratios;
  ratios.reserve(13);
  for (const char* name : {"degl", "agsk", "madde", "imode"})
    ratios.push_back(with_de(name, name, 8));
  for (const char* name : {"aude", "dish", "il-shade", "lshade-cnepsin", "lshade-rsp",
                           "lshade-spacma", "nl-shade-rsp", "rcr-ijade", "tde"}) {
    ratios.push_back(with_de(name, name));
  }
  at_most("their geometric mean", "", geometric_mean(ratios), 3);
  with_de("j2020, which is C++", "j2020", 8);

  fmt::print("The same for formulas that see the population\n");
  ratios.clear();
  for (const char* name : {"ncde", "mde-pbx", "sps-l-shade", "dfdb-lshade", "edev", "ebowithcmar",
                           "arrde", "mpa", "eo", "mke-v3", "cuckoo", "ehs", "gl-25", "aco-r"}) {
    ratios.push_back(Comparison{.rounds = 3}(name, name));
  }
  no_target("their geometric mean", "", geometric_mean(ratios));
}

const Section composing_section("composing", composing);
const Section formulas_section("formulas", formulas);

}  // namespace
}  // namespace deft::bench
