#include "problems/suites/cec2006.hpp"

#include <fmt/format.h>
#include <deft/constrained.hpp>
#include <deft/plugin.hpp>
#include <deft/rulebook.hpp>

#include <cmath>
#include <stdexcept>
#include <utility>

#include "problems/suites/instance.hpp"

namespace deft::suites::cec2006 {
namespace {

constexpr std::size_t most_variables = 24;
constexpr std::size_t most_constraints = 38;

/// One variable of the formulas: its range, and where it is in a point.
struct Place {
  double lower;
  double upper;
  std::size_t coordinate;
  double sign = 1;
};

std::vector<Place> places_in(const Definition& definition) {
  std::vector<Place> places;
  places.reserve(most_variables);
  for (const auto& [lower, upper, variables] : definition.box) {
    for (std::size_t i = 0; i < variables; ++i) places.push_back({lower, upper, places.size()});
  }
  return places;
}

/// Reorders the variables and mirrors about half of them, which changes no value by a bit.
void permute_and_mirror(std::vector<Place>& places, Instance& instance, const std::string& label) {
  const auto order = instance.shuffle(label + "/order", 0);
  const Vector sides = instance.shift(label + "/sides", 0, {-1, 1});
  for (std::size_t i = 0; i < places.size(); ++i) {
    places[i].coordinate = order[i];
    places[i].sign = sides[i] < 0 ? -1 : 1;
  }
}

Bounds bounds_of(const std::vector<Place>& places) {
  Vector lower(places.size());
  Vector upper(places.size());
  for (const Place& place : places) {
    lower[place.coordinate] = place.sign > 0 ? place.lower : -place.upper;
    upper[place.coordinate] = place.sign > 0 ? place.upper : -place.lower;
  }
  return {lower, upper};
}

class ConstrainedBenchmark final : public Problem, public Constrained {
 public:
  ConstrainedBenchmark(Definition definition, std::vector<Place> places)
      : definition_(std::move(definition)),
        places_(std::move(places)),
        bounds_(bounds_of(places_)) {}

  const Bounds& bounds() const override { return bounds_; }
  double bias() const override { return definition_.best_known; }
  std::size_t inequalities() const override { return definition_.inequalities; }
  std::size_t equalities() const override { return definition_.equalities; }
  double tolerance() const override { return 1e-4; }

  void evaluate(ConstRows points, std::span<Fitness> results, Random* /*noise*/) const override {
    std::array<double, most_constraints> values{};
    for (std::size_t k = 0; k < points.size(); ++k) results[k] = fitness_at(points[k], values);
  }

  void evaluate_all(ConstRows points, std::span<Fitness> results, Rows constraints,
                    Random* /*noise*/) const override {
    for (std::size_t k = 0; k < points.size(); ++k)
      results[k] = fitness_at(points[k], constraints[k]);
  }

 private:
  /// NaN stays NaN, so that the point fails.
  Fitness fitness_at(X point, std::span<double> values) const {
    std::array<double, most_variables> x{};
    for (std::size_t i = 0; i < places_.size(); ++i)
      x[i] = places_[i].sign * point[places_[i].coordinate];
    Constraints constraints(values);
    Fitness fitness{definition_.formulas({x.data(), places_.size()}, constraints) - bias()};
    for (std::size_t i = 0; i < inequalities() + equalities(); ++i) {
      const double excess = i < inequalities() ? values[i] : std::abs(values[i]) - tolerance();
      fitness.violation += excess <= 0 ? 0 : excess;
    }
    return fitness;
  }

  Definition definition_;
  std::vector<Place> places_;
  Bounds bounds_;
};

class Cec2006 final : public Suite, public Rulebook, public FunctionNames {
 public:
  static Description describe() {
    return {"cec2006", "The 24 constrained problems of CEC 2006, each in its own dimension.",
            "Liang, Runarsson, Mezura-Montes, Clerc, Suganthan, Coello Coello and Deb, technical "
            "report, 2006"};
  }

  Cec2006() {
    for (Definition& definition : g16_to_g24()) definitions_.push_back(std::move(definition));
  }

  std::size_t functions() const override { return definitions_.size(); }

  std::string name_of(std::size_t function) const override {
    return (function < 10 ? "g0" : "g") + std::to_string(function);
  }

  std::string category(std::size_t function) const override {
    const bool has_equalities =
        function <= functions() && definitions_.at(function - 1).equalities > 0;
    return has_equalities ? "equalities" : "inequalities";
  }

  std::vector<std::size_t> dimensions(std::size_t function) const override {
    return {places_in(definitions_.at(function - 1)).size()};
  }

  Rules rules(std::size_t /*dimension*/) const override {
    return {.budget = 500'000, .runs = 25, .success = 1e-4, .timing = {.evaluations = 10'000}};
  }

  std::vector<std::size_t> checkpoints(std::size_t /*dimension*/,
                                       std::size_t budget) const override {
    return {(budget + 99) / 100, (budget + 9) / 10, budget};
  }

  std::unique_ptr<Problem> problem(const ProblemRequest& request) const override {
    const Definition& definition = definitions_.at(request.function - 1);
    std::vector<Place> places = places_in(definition);
    if (request.dimension != places.size()) {
      throw std::invalid_argument(
          fmt::format("cec2006 F{} has {} variables, not {}; leave the dimension out",
                      request.function, places.size(), request.dimension));
    }
    if (request.instance) {
      permute_and_mirror(places, *generated_instance(describe().name, request),
                         std::to_string(request.function));
    }
    return std::make_unique<ConstrainedBenchmark>(definition, std::move(places));
  }

 private:
  std::vector<Definition> definitions_ = g01_to_g15();
};

const Export<Cec2006> cec2006_part;

}  // namespace
}  // namespace deft::suites::cec2006
