#include "study/experiment/rereading.hpp"

#include <algorithm>
#include <cmath>

#include "host/config/yaml.hpp"
#include "host/support/error.hpp"
#include "study/experiment/single_run.hpp"

namespace deft {
namespace {

Algorithm algorithm_in(Host& host, const std::string& configuration, const Scale& scale) {
  const Node stored = parse_yaml(configuration);
  const Layers layers = host.library().layers_of(stored);
  return read_algorithm(host.registry(), host.library(), "", layers, scale);
}

/// Rugged, with its optimum near a bound and with small plateaus, so that every kind of part shows.
class TrialProblem final : public Problem {
 public:
  explicit TrialProblem(std::size_t dimension)
      : bounds_(std::vector<double>(dimension, -1), std::vector<double>(dimension, 1)) {}

  const Bounds& bounds() const override { return bounds_; }

  void evaluate(ConstRows points, std::span<Fitness> results, Random* /*noise*/) const override {
    for (std::size_t k = 0; k < points.size(); ++k) {
      double value = 0;
      for (const double x : points[k])
        value += (x - 0.9) * (x - 0.9) + 1 - std::cos(20 * (x - 0.9));
      results[k] = {std::floor(4096 * value)};
    }
  }

 private:
  Bounds bounds_;
};

}  // namespace

std::string reread(Host& host, const std::string& configuration, const Scale& scale) try {
  return algorithm_in(host, configuration, scale).configuration;
} catch (const BadInput&) {
  return configuration;
}

// The JSON is deft's own, which has no spaces, and inside a string its quotes would be escaped.
std::vector<std::string> types_in(const std::string& json) {
  constexpr std::string_view key = R"("type":")";
  std::vector<std::string> types;
  for (auto place = json.find(key); place != std::string::npos; place = json.find(key, place)) {
    place += key.size();
    types.push_back(json.substr(place, json.find('"', place) - place));
  }
  return types;
}

bool is_rewrite(Host& host, const std::string& before, const std::string& now,
                const Scale& scale) try {
  if (types_in(before) == types_in(now)) return false;
  const TrialProblem problem(scale.dimension);
  const auto run_of = [&](const std::string& configuration) {
    const Protocol protocol{std::min<std::size_t>(scale.budget, 20'000), 1};
    return run_once(algorithm_in(host, configuration, scale), problem, protocol).value().details;
  };
  const RunDetails first = run_of(before);
  const RunDetails second = run_of(now);
  // Formulas that are equal on paper may round differently.
  return first.trace == second.trace &&
         std::equal(first.best_point.begin(), first.best_point.end(), second.best_point.begin(),
                    [](double a, double b) { return std::abs(a - b) < 1e-9; });
} catch (const BadInput&) {
  return false;
}

}  // namespace deft
