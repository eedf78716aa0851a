// The engine in SciPy's terms: iterations, energies, and no evaluation of an infeasible point.
#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "host/config/algorithm_reader.hpp"
#include "host/config/yaml.hpp"
#include "host/engine/engine.hpp"
#include "python/binding/bindings.hpp"
#include "python/binding/evaluator.hpp"
#include "python/binding/registered_parts.hpp"
#include "python/binding/scipy_parts.hpp"

namespace deft::python {
namespace {

constexpr double infinite_energy = std::numeric_limits<double>::infinity();
/// Stands for −∞, which to the engine is a failure and to SciPy the best value.
constexpr double least_value = std::numeric_limits<double>::lowest();

double energy_of(const Fitness& fitness) {
  if (fitness.violation > 0) return infinite_energy;
  return fitness.value == least_value ? -infinite_energy : fitness.value;
}

/// Only one call of differential_evolution sees it, so no two threads do.
// Its members are in the order in which they need each other.
// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding)
class Evolution {
 public:
  /// The algorithm may borrow the strategy under `key`, and Lampinen's selection under the next.
  Evolution(nb::handle variables, const nb::bytes& algorithm, std::size_t budget,
            std::uint64_t seed, nb::handle starts, nb::object strategy, std::uint64_t key)
      : space_(variables_in(variables)),
        function_(std::move(strategy)),
        strategy_part_(key, strategy_),
        selection_part_(key + 1, selection_) {
    const Matrix first = encoded(Array::matrix(starts, width()));
    const std::string text = text_of(algorithm);
    const Unlocked unlocked;
    Host& host = host_.emplace();
    offer_registered_parts(host);
    const Node node = parse_yaml(text);
    algorithm_ = read_algorithm(host.registry(), host.library(), "", host.library().layers_of(node),
                                {space_.bounds().dimension(), budget});
    engine_.emplace(algorithm_, space_.bounds(), budget, seed).start_from(first.rows());
    strategy_.serve(engine().run());
  }

  /// Goes on, in whole batches, to the next multiple of this many points.
  void advance(nb::handle objective, std::size_t points) {
    const Evaluator evaluator(objective);
    const std::size_t end = (engine().run().evaluations / points + 1) * points;
    while (engine().run().evaluations < end && !spent()) {
      ask();
      evaluate(evaluator);
      const Unlocked unlocked(numbers_.size());
      engine().tell(results_);
    }
    order_.update(engine().population());
  }

  bool spent() { return engine().spent(); }
  std::size_t evaluations() const { return evaluations_; }

  /// The mean and the standard deviation of the energies. They are finite only if all of those are.
  nb::tuple moments() {
    const auto members = engine().population().members();
    if (members.size() < 2) return nb::make_tuple(infinite_energy, infinite_energy);
    const auto mean_of = [&](auto term) {
      double sum = 0;
      for (const Member& member : members) sum += term(energy_of(member.fitness));
      return sum / static_cast<double>(members.size());
    };
    // Measured from one of them, equal energies deviate by exactly 0.
    const double first = energy_of(members.front().fitness);
    const double mean = first + mean_of([&](double energy) { return energy - first; });
    const double variance = mean_of([&](double energy) { return std::pow(energy - mean, 2); });
    return nb::make_tuple(mean, std::sqrt(variance));
  }

  /// The points and their energies. The first is the best of the run, even if it has been dropped.
  nb::tuple population() {
    const Group& group = engine().population();
    const Array points = order_.points(group, space_);
    const Positions positions = order_.positions();
    const Array energies(points.rows());
    std::transform(positions.begin(), positions.end(), energies.numbers().begin(),
                   [&](std::size_t position) { return energy_of(group[position].fitness); });
    const Run& run = engine().run();
    if (positions.empty() || run.best < group[positions.front()].fitness) {
      space_.decode(run.best_point, points[0]);
      energies.numbers()[0] = energy_of(run.best);
    }
    return nb::make_tuple(points.object(), energies.object());
  }

 private:
  std::size_t width() const { return space_.variables().size(); }
  Engine& engine() { return engine_.value(); }

  Matrix encoded(const Array& points) const {
    Matrix rows(points.rows(), space_.bounds().dimension());
    for (std::size_t k = 0; k < rows.size(); ++k) space_.encode(points[k], rows[k]);
    return rows;
  }

  void ask() {
    const Unlocked unlocked(numbers_.size());
    const ConstRows points = engine().ask();
    numbers_.resize(points.size() * width());
    batch_.resize(points.size());
    for (std::size_t k = 0; k < points.size(); ++k) {
      const auto x = std::span(numbers_).subspan(k * width(), width());
      space_.decode(Point(points[k]), x);
      batch_[k] = x;
    }
  }

  void evaluate(const Evaluator& evaluator) {
    results_.assign(batch_.size(), {});
    if (evaluator.constrained()) drop_infeasible(evaluator.violations(batch_));
    values_.resize(batch_.size());
    evaluator.evaluate(batch_, values_);
    evaluations_ += batch_.size();
    auto value = values_.begin();
    for (Fitness& result : results_) {
      if (result.violation == 0) result.value = std::max(*value++, least_value);
    }
  }

  void drop_infeasible(const Array& violations) {
    selection_.note(violations, engine().run().generation == 0);
    std::size_t kept = 0;
    for (std::size_t k = 0; k < results_.size(); ++k) {
      results_[k].violation = std::accumulate(violations[k].begin(), violations[k].end(), 0.0);
      if (results_[k].violation == 0) batch_[kept++] = batch_[k];
    }
    batch_.resize(kept);
  }

  Space space_;
  BestFirst order_;
  nb::object function_;
  CallableStrategy strategy_{function_, space_, order_};
  LampinenSelection selection_;
  RegisteredPart strategy_part_;
  RegisteredPart selection_part_;

  std::optional<Host> host_;
  Algorithm algorithm_;
  std::optional<Engine> engine_;

  std::vector<double> numbers_;
  std::vector<Values> batch_;
  std::vector<double> values_;
  std::vector<Fitness> results_;
  std::size_t evaluations_ = 0;  // of the objective
};

}  // namespace

void bind_evolution(nb::module_& module) {
  using namespace nb::literals;
  nb::class_<Evolution>(module, "Evolution")
      .def(nb::init<nb::handle, const nb::bytes&, std::size_t, std::uint64_t, nb::handle,
                    nb::object, std::uint64_t>(),
           "variables"_a, "algorithm"_a, "budget"_a, "seed"_a, "starts"_a, "strategy"_a.none(),
           "key"_a)
      .def("advance", &Evolution::advance)
      .def("spent", &Evolution::spent)
      .def("evaluations", &Evolution::evaluations)
      .def("moments", &Evolution::moments)
      .def("population", &Evolution::population);
}

}  // namespace deft::python
