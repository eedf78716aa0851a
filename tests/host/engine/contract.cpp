// Every algorithm keeps to its bounds, its budget and its seed.
#include <doctest/doctest.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "host/engine/engine.hpp"
#include "study/experiment/single_run.hpp"
#include "support/fixtures.hpp"
#include "support/witness.hpp"

namespace deft::test {
namespace {

void check_contract(const std::string& yaml, const Scale& scale, bool sometimes_fails) {
  CAPTURE(yaml);
  CAPTURE(scale.dimension);
  CAPTURE(scale.budget);
  const Algorithm tested = algorithm(yaml, scale);
  const auto fingerprint = [&](std::uint64_t seed) {
    Witness witness(scale.dimension, sometimes_fails);
    Engine engine(tested, witness.bounds, scale.budget, seed);
    witness.drive(engine);
    CHECK(witness.calls == scale.budget);
    CHECK(witness.strays == 0);
    CHECK(engine.run().best.value == witness.least);
    CHECK(Witness::objective(engine.best_point()) == witness.least);
    for (std::size_t i = 0; i < engine.population().size(); ++i) {
      const Member& member = engine.population()[i];
      std::vector<double> x(scale.dimension);
      for (std::size_t j = 0; j < x.size(); ++j) x[j] = member.x[j];
      if (member.fitness != failed) REQUIRE(member.fitness.value == Witness::objective(x));
    }
    return witness.fingerprint;
  };
  const std::uint64_t first = fingerprint(1);
  CHECK(fingerprint(1) == first);
  CHECK(fingerprint(2) != first);
}

TEST_CASE("every bundled algorithm keeps to its bounds, its exact budget and its seed") {
  for (const std::string& name : library().names()) {
    check_contract(name, {3, 2003}, true);
    check_contract(name, {9, 1234}, false);
    check_contract(name, {2, 3}, false);
  }
}

/// Draws from the registry, so a new part joins by itself.
class TreeGenerator {
 public:
  std::string any_algorithm(int depth = 2) {
    if (depth > 0 && random.below(4) == 0) return whole_composition(depth);
    return fmt::format(
        "{{population: {}, sizing: {}, selection: {}, initialisation: {}, updating: {}, strategy: "
        "{}}}",
        6 + random.below(50), any("sizing"), any("selection"), any("initialisation"),
        pick({"deferred", "deferred", "immediate"}), composition(1 + depth));
  }

  Random random{2026};

 private:
  std::string pick(const std::vector<std::string>& names) {
    return names[random.below(names.size())];
  }

  static const std::map<std::string, std::vector<std::string>>& formulas() {
    static const std::map<std::string, std::vector<std::string>> by_kind{
        {"mutation",
         {"v: 'x + F*(z - r1) + normal_j(0, 1e-3)/(g - 3)', donors: {z: {from: both}}",
          "v: 'a + F*(b - mean_y(y, a))', donors: {a: {by: norm(y - x), last: 3}, b: {sample: 4, "
          "from: archive}}",
          "v: 'a + std_y(y, s)*F', where: {s: {type: groups, size: 4}, d: 'sum_y(norm(y - x))'}, "
          "donors: {a: {from: s, weight: 1/d(y)}}",
          "v: x + p, where: {p: {type: inherited, start: best - x, draw: F*(M + r1 - x), after: "
          "'won ? p : -M'}}"}},
        {"crossover",
         {"u: 'uniform_j(0, 1) < CR || j == j_rand ? v : x'",
          "u: 'rank_j(uniform_j(0, 1)) <= 1 + failures(x) ? v : a', donors: {a: {per: coordinate, "
          "among: 'beats(y, x)'}}"}},
        {"repair", {"to: 'lower + uniform_j(0, 1)*(x - lower)'", "to: min_y(y)"}},
        {"adaptation",
         {"F: {type: memory, slots: 3, draw: 'cauchy(M, 0.1, 0)', learn: 'lehmer(F, gain)'}",
          "F: {type: inherited, kept_by: rank, after: 'won ? M : uniform(0, 1)'}"}},
        {"sizing",
         {"size: 'N*(1 - t)'", "size: N*(1.5 + sin(9*t))",
          "size: 'idle > 0 ? min(NP + 3, 2*N) : NP - 1', newcomers: {top: 0.5, at: 'normal_j(x, "
          "std_y(y))'}",
          "size: N + 20*t, newcomers: {count: 2}"}},
        {"selection",
         {"rival: x", "rival: worst, wins: f(u) < f(x)", "rival: {by: norm(y - u), take: best}",
          "rival: {sample: 2, among: failures(y) > 1}, wins: 1"}},
        {"switching rule", {"next: 'successes > 0 ? turn : 1 + mod(turn, 4)'"}}};
    return by_kind;
  }

  /// A part that needs keys gets them.
  std::string any(const char* kind) {
    std::string name = pick(registry().names(kind));
    if (random.below(3) == 0 && formulas().contains(kind)) name = "formula";
    if (name == "formula") return fmt::format("{{type: formula, {}}}", pick(formulas().at(kind)));
    if (name != "choose") return name;
    return fmt::format("{{type: choose, by: 'uniform(0, 2)', of: [{}, {}]}}", any(kind), any(kind));
  }

  std::string whole_composition(int depth) {
    std::vector<std::string> children(1 + random.below(3));
    for (std::string& child : children) {
      child = random.below(2) == 0 ? pick(library().names()) : any_algorithm(depth - 1);
    }
    const std::string by_formula =
        "portfolio, turn: 1, rule: {type: formula, next: 'uniform(0, 3)', share: idle > 1, "
        "restart: 'uniform(0, 9) < 1'}";
    return fmt::format(
        "{{strategy: {{type: {}, of: [{}]}}}}",
        pick({"stages", "stages, hand_on: population, stall: 60, converged: 1e-3", "portfolio",
              "portfolio, share: true, stall: 100",
              "stages, when: [g > 2, 'std_y(f(y)) < 0.1 || stall > 30']", by_formula,
              "islands, every: 1, migrants: 9",
              "islands, every: 2, topology: full, leave: random, replace: random, copies: 2"}),
        fmt::join(children, ", "));
  }

  std::string composition(int depth) {
    std::vector<std::string> types = registry().names("strategy");
    std::erase_if(types, [](const std::string& name) {
      const auto& parameters = registry().find("strategy", name)->description.parameters;
      return parameters.empty() || parameters.front().type != Parameter::Type::parts;
    });
    const std::string type = pick(types);
    std::vector<std::string> children(1 + random.below(4));
    for (std::string& child : children) child = strategy(depth - 1);
    return fmt::format("{{type: {}, of: [{}]{}}}", type, fmt::join(children, ", "),
                       variation(type));
  }

  std::string variation(const std::string& type) {
    if (type == "surrogate") return ", points: 10, evaluate: 20, generations: " + pick({"1", "2"});
    if (random.below(2) == 0) return "";
    if (type == "switching") return ", rule: " + any("switching rule");
    if (type == "restart") {
      return pick({", patience: 2", ", when: idle > 1, size: 'uniform(0, 2*N)'",
                   ", when: g > 3, growth: 1, pools: {old: {keeps: population, size: 2*N, full: "
                   "random}}, newcomers: {from: old}"});
    }
    if (type == "multi-population") return ", lend_best: true";
    return type == "multi-layer" ? ", participants: 7, top: 0.5, favour: random" : "";
  }

  std::string strategy(int depth) {
    const std::size_t choice = random.below(depth > 0 ? 9 : 6);
    if (choice >= 6) return composition(depth);
    if (choice == 0)
      return pick({"multi-cross", "opposite", "refine", "{type: refine, method: bobyqa}"});
    if (choice <= 2) {
      const std::string name = pick(library().names());
      const Algorithm bundled = algorithm(name);
      return bundled.child_algorithms.empty() && bundled.strategy->min_population() <= 6 ? name
                                                                                         : "de";
    }
    return fmt::format(
        "{{type: de, mutation: {}, crossover: {}, adaptation: {}, repair: {}, targets: {}}}",
        any("mutation"), any("crossover"), any("adaptation"), any("repair"),
        pick({"each", "each", "drawn", "3", "{top: 0.5, by: -failures(y)}"}));
  }
};

TEST_CASE("so does any tree of compositions, also on a population that shrinks or grows") {
  TreeGenerator trees;
  for (int tree = 0; tree < 300; ++tree) {
    const Scale scale{1 + trees.random.below(10), 50 + trees.random.below(2500)};
    check_contract(trees.any_algorithm(), scale, tree % 4 == 0);
  }
}

TEST_CASE("each refiner polishes what DE leaves, after it or above it") {
  const auto objective = problem("cec2014", 2, 4);
  const auto error_of = [&](const std::string& yaml) {
    return run_once(algorithm("{population: 10, strategy: " + yaml + "}", {4, 9000}), *objective,
                    {9000, 1})
        .value()
        .summary.error;
  };
  const std::string weak = "{type: de, adaptation: {F: 0.1}}";
  const double alone = error_of(weak);
  for (const char* method : {"l-bfgs", "bobyqa", "subplex"}) {
    for (const char* composition : {"sequence", "hierarchical"}) {
      const std::string yaml = fmt::format("{{type: {}, of: [{}, {{type: refine, method: {}}}]}}",
                                           composition, weak, method);
      CHECK_MESSAGE(error_of(yaml) < alone / 100, yaml);
      check_contract("strategy: " + yaml, {3, 1700}, true);
    }
  }
}

}  // namespace
}  // namespace deft::test
