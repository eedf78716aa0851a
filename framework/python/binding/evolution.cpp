// A Search in SciPy's terms: iterations, energies, and no evaluation of an infeasible point.
#include <nanobind/stl/optional.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include "minimize/core/search.hpp"
#include "minimize/problem/solution.hpp"
#include "python/binding/bindings.hpp"
#include "python/binding/evaluator.hpp"
#include "python/binding/problem.hpp"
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
  /// The algorithm may name the strategy by `key`, and Lampinen's selection by the next number.
  Evolution(nb::handle problem, std::optional<std::uint64_t> engine_seed, nb::object strategy,
            std::uint64_t key)
      : problem_(problem),
        function_(std::move(strategy)),
        strategy_part_(key, strategy_),
        selection_part_(key + 1, selection_) {
    SearchSettings settings = problem_.settings();
    settings.engine_seed = engine_seed;
    settings.watch = [this](Engine* engine) {
      engine_ = engine;
      if (engine != nullptr) strategy_.serve(engine->run());
    };
    const Unlocked unlocked;
    search_.emplace(problem_.model(), std::move(settings));
  }

  nb::object ask() { return Array(search().ask(), problem_.width()).object(); }
  void set_limits(const nb::list& limits) { problem_.set_limits(limits); }

  /// Goes on, in whole batches, to the next multiple of this many points.
  void advance(nb::handle objective, std::size_t points) {
    const PythonEvaluator evaluator(objective);
    const std::size_t end = (search().tally().evaluations / points + 1) * points;
    if (evaluator.needs_interpreter()) {
      while (search().tally().evaluations < end && !spent()) {
        evaluate(next_batch(), evaluator);
        const Unlocked unlocked(results_.values.size() * problem_.width());
        search().tell(results_);
      }
    } else {
      const Unlocked unlocked;
      while (search().tally().evaluations < end && !spent()) {
        evaluate(search().ask(), evaluator);
        search().tell(results_);
      }
    }
    order_.update(members());
  }

  void show_best() { show_best_so_far(problem_.file(), search()); }
  bool spent() { return search().done(); }
  std::size_t evaluations() const { return evaluations_; }

  /// The mean and the standard deviation of the energies. They are finite only if all of those are.
  nb::tuple moments() const {
    const auto all = members().members();
    if (all.size() < 2) return nb::make_tuple(infinite_energy, infinite_energy);
    const auto mean_of = [&](auto term) {
      double sum = 0;
      for (const Member& member : all) sum += term(energy_of(member.fitness));
      return sum / static_cast<double>(all.size());
    };
    // Measured from one of them, equal energies deviate by exactly 0.
    const double first = energy_of(all.front().fitness);
    const double mean = first + mean_of([&](double energy) { return energy - first; });
    const double variance = mean_of([&](double energy) { return std::pow(energy - mean, 2); });
    return nb::make_tuple(mean, std::sqrt(variance));
  }

  /// The points and their energies. The first is the best of the run, even if it has been dropped.
  nb::tuple population() {
    const Group& group = members();
    order_.update(group);
    const Array points = order_.points(group, problem_.model().space);
    const Positions positions = order_.positions();
    const Array energies(points.rows());
    std::transform(positions.begin(), positions.end(), energies.numbers().begin(),
                   [&](std::size_t position) { return energy_of(group[position].fitness); });
    const EvaluatedPoint& best = search().tally().best;
    if (positions.empty() || best.fitness < group[positions.front()].fitness) {
      std::ranges::copy(best.x, points[0].begin());
      energies.numbers()[0] = energy_of(best.fitness);
    }
    return nb::make_tuple(points.object(), energies.object());
  }

 private:
  Search& search() { return search_.value(); }
  const Group& members() const { return engine_ != nullptr ? engine_->population() : nobody_; }

  Batch next_batch() {
    const Unlocked unlocked(results_.values.size() * problem_.width());
    return search().ask();
  }

  void evaluate(Batch points, const PythonEvaluator& evaluator) {
    const Model& model = problem_.model();
    results_.reset(points.size(), model.outputs);
    evaluator.fill_constraints(points, results_);
    selection_.note(results_.outputs.rows().slice(0, points.size()),
                    engine_ == nullptr || engine_->run().generation == 0);
    row_.resize(model.constraints.count());
    feasible_.clear();
    positions_.clear();
    for (std::size_t k = 0; k < points.size(); ++k) {
      results_.values[k] = unevaluated;
      if (model.constraints.evaluate(points[k], results_.outputs[k], row_) != 0) continue;
      feasible_.push_back(points[k]);
      positions_.push_back(k);
    }
    values_.reset(feasible_.size(), 0);
    try {
      evaluator.fill_values(feasible_, values_);
    } catch (...) {
      take_values(values_.finished);
      const Batch finished = points.first(positions_.empty() ? 0 : positions_[values_.finished]);
      if (!finished.empty()) search().tell(search().first_number(), finished, results_);
      throw;
    }
    take_values(feasible_.size());
  }

  void take_values(std::size_t count) {
    evaluations_ += count;
    for (std::size_t i = 0; i < count; ++i) {
      results_.values[positions_[i]] = std::max(values_.values[i], least_value);
    }
  }

  PythonProblem problem_;
  BestFirst order_;
  nb::object function_;
  CallableStrategy strategy_{function_, problem_.model().space, order_};
  LampinenSelection selection_;
  RegisteredPart strategy_part_;
  RegisteredPart selection_part_;
  Group nobody_{0};
  Engine* engine_ = nullptr;  // null while there are more starts to evaluate than it has room for
  std::optional<Search> search_;

  BatchResults results_;
  std::vector<double> row_;
  std::vector<Values> feasible_;
  std::vector<std::size_t> positions_;  // of the feasible points in the batch
  BatchResults values_;                 // of the feasible points
  std::size_t evaluations_ = 0;         // of the objective
};

}  // namespace

void bind_evolution(nb::module_& module) {
  using namespace nb::literals;
  nb::class_<Evolution>(module, "Evolution")
      .def(nb::init<nb::handle, std::optional<std::uint64_t>, nb::object, std::uint64_t>(),
           "problem"_a, "engine_seed"_a.none(), "strategy"_a.none(), "key"_a)
      .def("ask", &Evolution::ask)
      .def("set_limits", &Evolution::set_limits)
      .def("advance", &Evolution::advance)
      .def("show_best", &Evolution::show_best)
      .def("spent", &Evolution::spent)
      .def("evaluations", &Evolution::evaluations)
      .def("moments", &Evolution::moments)
      .def("population", &Evolution::population);
}

}  // namespace deft::python
