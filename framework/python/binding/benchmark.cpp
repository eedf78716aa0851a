// A suite's function, evaluated on NumPy's arrays.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>

#include <deft/constrained.hpp>

#include <algorithm>
#include <memory>
#include <optional>
#include <vector>

#include "host/primitives/seed.hpp"
#include "minimize/support/interruption.hpp"
#include "python/binding/array.hpp"
#include "python/binding/bindings.hpp"
#include "study/experiment/suite_problems.hpp"

namespace deft::python {
namespace {

/// Any number of threads may use one.
class Benchmark {
 public:
  Benchmark(const std::string& suite, std::size_t function, std::optional<std::size_t> dimension,
            std::optional<std::uint64_t> instance, std::uint64_t seed)
      : seed_(seed) {
    const Unlocked unlocked;
    const SignalPoll poll([] {
      const Locked locked;
      check_signals();
    });
    Host host;
    problem_ = make_problem(host, suite, function, dimension, instance);
  }

  nb::object bounds() const {
    const Array rows(dimension(), 2);
    for (std::size_t j = 0; j < dimension(); ++j) {
      rows[j][0] = problem_->bounds().start_lower()[j];
      rows[j][1] = problem_->bounds().start_upper()[j];
    }
    return rows.object();
  }

  double optimum() const { return problem_->bias(); }

  /// A row of errors, and one of violations.
  nb::object evaluate(nb::handle given, bool noisy) {
    const Array points = Array::matrix(given, dimension());
    const Array found(2, points.rows());
    Random noise(derive_seed(seed_, noisy ? calls_++ : 0));
    in_blocks(points, [&](std::size_t first, ConstRows block, std::span<Fitness> results) {
      problem_->evaluate(block, results, noisy ? &noise : nullptr);
      for (std::size_t k = 0; k < results.size(); ++k) {
        found[0][first + k] = results[k].value;
        found[1][first + k] = results[k].violation;
      }
    });
    return found.object();
  }

  /// A row for each point, and how many of the columns are inequalities.
  nb::tuple constraints(nb::handle given) const {
    const Array points = Array::matrix(given, dimension());
    const auto* constrained = dynamic_cast<const Constrained*>(problem_.get());
    if (constrained == nullptr) return nb::make_tuple(Array(points.rows(), 0).object(), 0);
    const std::size_t count = constrained->inequalities() + constrained->equalities();
    const Array found(points.rows(), count);
    in_blocks(points, [&](std::size_t first, ConstRows block, std::span<Fitness> results) {
      Matrix values(block.size(), count);
      constrained->evaluate_all(block, results, values.rows(), nullptr);
      for (std::size_t k = 0; k < block.size(); ++k) {
        std::copy_n(values[k].begin(), count, found[first + k].begin());
      }
    });
    return nb::make_tuple(found.object(), constrained->inequalities());
  }

 private:
  std::size_t dimension() const { return problem_->bounds().dimension(); }

  /// A block fits the cache, and is done soon enough for Ctrl-C.
  template <class Evaluate>
  void in_blocks(const Array& points, const Evaluate& evaluate) const {
    constexpr std::size_t numbers = 1U << 15U;
    const std::size_t most = std::min(points.rows(), padded(numbers / dimension() + 1));
    Matrix block(most, dimension());
    std::vector<Fitness> results(most);
    for (std::size_t first = 0; first < points.rows(); first += most) {
      check_signals();
      const std::size_t count = std::min(most, points.rows() - first);
      const Unlocked unlocked(count * dimension());
      for (std::size_t k = 0; k < count; ++k) {
        std::copy_n(points[first + k].begin(), dimension(), block[k].begin());
      }
      evaluate(first, block.rows().slice(0, count), std::span(results).first(count));
    }
  }

  std::shared_ptr<const Problem> problem_;
  std::uint64_t seed_;
  std::uint64_t calls_ = 0;  // it changes under the interpreter's lock
};

}  // namespace

void bind_benchmark(nb::module_& module) {
  using namespace nb::literals;
  nb::class_<Benchmark>(module, "Benchmark")
      .def(nb::init<const std::string&, std::size_t, std::optional<std::size_t>,
                    std::optional<std::uint64_t>, std::uint64_t>(),
           "suite"_a, "function"_a, "dimension"_a.none(), "instance"_a.none(), "seed"_a)
      .def("bounds", &Benchmark::bounds)
      .def("optimum", &Benchmark::optimum)
      .def("evaluate", &Benchmark::evaluate)
      .def("constraints", &Benchmark::constraints);
}

}  // namespace deft::python
