// This follows the organisers' programs, which produced the published results, where they differ
// from their reports.
#include "suites/recipe.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "suites/instance.hpp"

namespace deft::suites {
namespace {

constexpr Box box{-100, 100};

/// Goes with a base function wherever it is used.
struct Scaling {
  double scale = 1;
  double offset = 0;
};

Scaling scaling_of(Base base) {
  // clang-format off
  switch (base) {
    case Base::rosenbrock: return {0.02048, 1};
    case Base::rastrigin: return {0.0512, 0};
    case Base::weierstrass: return {0.005, 0};
    case Base::griewank: return {6, 0};
    case Base::schwefel: return {10, 420.9687462275036};
    case Base::katsuura: return {0.05, 0};
    case Base::happy_cat:
    case Base::hgbat: return {0.05, -1};
    case Base::grie_rosen: return {0.05, 1};
    default: return {};
  }
  // clang-format on
}

double lunacek_scale(double shift) { return shift < 0 ? -0.2 : 0.2; }

/// The funnels see the scaled point, and the ripple sees it rotated.
Component simple_lunacek(const Vector& shift, Table matrix) {
  Vector scales;
  for (const double coordinate : shift) scales.push_back(lunacek_scale(coordinate));
  for (Vector& row : matrix) {
    for (std::size_t c = 0; c < row.size(); ++c) row[c] *= scales[c];
  }
  Component component = simple(Base::lunacek_ripple, shift, matrix);
  component.diagonal = scales;
  component.terms.emplace_back(Base::lunacek_funnels, shift.size(), shift.size());
  return component;
}

/// The permutation and the blocks' scales are folded into the matrix. In a dimension that is no
/// multiple of ten, a block ends at the nearest coordinate, and may be empty.
Component hybrid(const Shape& shape, const Vector& shift, const Table& matrix,
                 const std::vector<std::size_t>& order) {
  Component component;
  component.shift = shift;
  std::size_t tenths = 0;
  for (const auto [base, share] : shape.blocks) {
    const std::size_t first = component.rows;
    tenths += share;
    const std::size_t count = (tenths * shift.size() + 5) / 10 - first;
    if (count == 0) continue;
    const Scaling scaling = scaling_of(base);
    for (std::size_t i = 0; i < count; ++i) {
      // Two slips of the official program: SchafferF7 reads the start of the permuted vector
      // instead of its block, and Lunacek takes its signs from the start of the shift.
      const Vector& row = matrix[order[base == Base::schaffer_f7 ? i : first + i]];
      component.add_row(row, base == lunacek ? lunacek_scale(shift[i]) : scaling.scale,
                        scaling.offset);
    }
    component.terms.emplace_back(base, first, count);
    if (base == lunacek) component.terms.emplace_back(Base::lunacek_ripple, first, count);
  }
  return component;
}

Component component_of(const Shape& shape, std::size_t k, Instance& instance,
                       const ProblemRequest& request) {
  const std::string name = fmt::format("{}_D{}.txt", request.function, request.dimension);
  const Vector shift = instance.shift(fmt::format("shift_data_{}.txt", request.function), k, box);
  const Table matrix = shape.rotated ? instance.rotation("M_" + name, k) : Table();
  if (shape.blocks.size() > 1) {
    return hybrid(shape, shift, matrix, instance.shuffle("shuffle_data_" + name, k));
  }
  const Base base = shape.blocks.front().base;
  if (base == lunacek) return simple_lunacek(shift, matrix);
  const Scaling scaling = scaling_of(base);
  return simple(base, shift, matrix, scaling.scale, scaling.offset);
}

bool may_have_official_data(const Recipe& recipe, std::size_t dimension) {
  if (dimension == 2) return recipe.front().shape.blocks.size() == 1;
  constexpr std::array<std::size_t, 5> dimensions{10, 20, 30, 50, 100};
  return std::find(dimensions.begin(), dimensions.end(), dimension) != dimensions.end();
}

}  // namespace

std::unique_ptr<Problem> cook(const Recipe& recipe, const std::string& suite,
                              const ProblemRequest& request) {
  if (!request.instance && !may_have_official_data(recipe, request.dimension)) {
    refuse_dimension(suite, request);
  }
  const auto instance = instance_for(suite, request);
  Landscape landscape;
  if (recipe.size() > 1) landscape.blend = Landscape::Blend::cec2014;
  for (std::size_t k = 0; k < recipe.size(); ++k) {
    Component component = component_of(recipe[k].shape, k, *instance, request);
    component.factor = recipe[k].lambda;
    component.sigma = recipe[k].sigma;
    landscape.components.push_back(std::move(component));
  }
  return std::make_unique<Benchmark>(std::move(landscape), box, request.dimension,
                                     100 * static_cast<double>(request.function));
}

}  // namespace deft::suites
