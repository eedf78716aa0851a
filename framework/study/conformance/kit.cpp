#include "study/conformance/kit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <stdexcept>

#include "host/config/algorithm_reader.hpp"
#include "host/config/part_reader.hpp"
#include "host/config/yaml.hpp"
#include "host/engine/engine.hpp"
#include "host/primitives/seed.hpp"
#include "host/support/error.hpp"
#include "study/conformance/cases.hpp"

namespace deft {
namespace {

class Refusal : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

void require(bool holds, const char* otherwise) {
  if (!holds) throw std::runtime_error(otherwise);
}

/// Returns what `make` does. Declining a case, as a part may, is no fault.
template <class Make>
auto set_up(const Make& make) try {
  return make();
} catch (const BadInput& error) {
  throw Refusal(error.what());
} catch (const std::invalid_argument& error) {
  throw Refusal(error.what());
}

template <class Case>
void attempt(Conformance& found, const std::string& situation, const Case& run) {
  if (!found.fault.empty()) return;
  try {
    run();
    ++found.passed;
  } catch (const Refusal& refusal) {
    found.refusal = refusal.what();
  } catch (const std::exception& error) {
    found.fault = fmt::format("{}\n  {}", error.what(), situation);
  } catch (...) {
    found.fault = "it threw something that is no std::exception\n  " + situation;
  }
}

bool same_bits(double a, double b) {
  return std::bit_cast<std::uint64_t>(a) == std::bit_cast<std::uint64_t>(b);
}

/// A digest of every point of a run. The optimum is outside the box, and some points fail.
std::uint64_t fingerprint_of(const Algorithm& algorithm, const Scale& scale) {
  std::vector<double> upper(scale.dimension);
  for (std::size_t j = 0; j < upper.size(); ++j) upper[j] = static_cast<double>(j);
  const Bounds bounds(std::vector<double>(scale.dimension, -3), upper);
  Engine engine(algorithm, bounds, scale.budget, 1);
  std::uint64_t print = 0;
  std::vector<Fitness> results;
  while (!engine.spent()) {
    const ConstRows points = engine.ask();
    results.assign(points.size(), {});
    for (std::size_t k = 0; k < points.size(); ++k) {
      for (std::size_t j = 0; j < scale.dimension; ++j) {
        const double x = points[k][j];
        require(bounds.lower()[j] <= x && x <= upper[j], "a point is outside the bounds, or NaN");
        print = derive_seed(print, std::bit_cast<std::uint64_t>(x));
        results[k].value += (x - 1) * (x - 1);
      }
      if (print % 16 == 0) results[k].value = std::nan("");
    }
    engine.tell(results);
  }
  return print;
}

void check_search_part(Host& host, const PartType& part, Conformance& found) {
  found.refusal = "no strategy has a place for its kind";
  for (const std::string& yaml : algorithms_with(host, part)) {
    for (const Scale scale : {Scale{1, 1501}, Scale{11, 3001}}) {
      attempt(found, fmt::format("with D = {} in {}", scale.dimension, yaml), [&] {
        const Node node = parse_yaml(yaml);
        const Algorithm algorithm = set_up([&] {
          return read_algorithm(host.registry(), host.library(), "", host.library().layers_of(node),
                                scale);
        });
        const std::uint64_t first = fingerprint_of(algorithm, scale);
        require(fingerprint_of(algorithm, scale) == first,
                "one seed gave two different runs; draw from run.random alone, and keep no static "
                "state");
      });
    }
  }
}

void check_problem(const Problem& problem) {
  const Bounds& bounds = problem.bounds();
  Random random(1);
  Matrix points(11, bounds.dimension());
  for (std::size_t k = 0; k < points.size(); ++k) {
    for (std::size_t j = 0; j < bounds.dimension(); ++j) {
      points[k][j] = bounds.across(j, random.uniform());
    }
  }
  std::vector<Fitness> together(points.size());
  problem.evaluate(points.rows(), together, nullptr);
  for (std::size_t k = 0; k < points.size(); ++k) {
    Fitness alone = failed;
    problem.evaluate(points.rows().slice(k, 1), {&alone, 1}, nullptr);
    require(same_bits(alone.value, together[k].value) &&
                same_bits(alone.violation, together[k].violation),
            "without noise, a point had one result in a batch and another on its own");
  }
}

void check_suite(const PartType& part, Conformance& found) {
  found.refusal = "it has no functions";
  const auto suite = make_suite(part);
  for (std::size_t function = 1; function <= suite->functions(); ++function) {
    for (const std::size_t dimension : {2U, 10U}) {
      attempt(found, fmt::format("on F{} with D = {}", function, dimension), [&] {
        check_problem(*set_up([&] { return suite->problem({function, dimension, 1, {}}); }));
      });
    }
  }
}

void check_objective(Host& host, const PartType& part, Conformance& found) {
  const Node name = scalar_node(Objective::kind, part.description.name);
  for (std::size_t size = 1; size <= 12; ++size) {
    attempt(found, fmt::format("with {} variables", size), [&] {
      const Variables known{{"D", static_cast<double>(size)}};
      const auto settings = set_up([&] {
        return PartReader(host.registry(), host.library(), known).read(part.kind, {&name});
      });
      const auto objective = make_objective(part, *settings);
      set_up([&] { objective->check(size); });
      Random random(size);
      std::vector<double> x(size);
      std::generate(x.begin(), x.end(), [&] { return random.uniform(); });
      std::vector<double> first(1 + objective->outputs().size(), 0);
      std::vector<double> second(first.size(), 1);
      for (auto* results : {&first, &second}) objective->evaluate(x, *results);
      require(std::equal(first.begin(), first.end(), second.begin(), same_bits),
              "one point gave two results, or a result was not written");
    });
  }
}

}  // namespace

Conformance check_conformance(Host& host, const PartType& part) {
  Conformance found;
  if (part.kind == Suite::kind) {
    check_suite(part, found);
  } else if (part.kind == Objective::kind) {
    check_objective(host, part, found);
  } else {
    check_search_part(host, part, found);
  }
  return found;
}

}  // namespace deft
