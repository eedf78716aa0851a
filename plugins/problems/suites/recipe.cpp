// This follows the organisers' programs, which produced the published results, where they differ
// from their reports.
#include "problems/suites/recipe.hpp"

#include <fmt/format.h>

#include <stdexcept>
#include <utility>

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

/// The permutation and the blocks' scales are folded into the matrix. Where the shares do not
/// divide the dimension, a block ends at the nearest coordinate, and may be empty.
Component hybrid(const Shape& shape, const Vector& shift, const Table& matrix,
                 const std::vector<std::size_t>& order) {
  Component component;
  component.shift = shift;
  std::size_t whole = 0;
  for (const Block& block : shape.blocks) whole += block.share;
  if (whole == 0) throw std::logic_error("a hybrid function has no block");
  std::vector<Affine::Row> rows;
  std::size_t shares = 0;
  for (const auto [base, share] : shape.blocks) {
    const std::size_t first = rows.size();
    shares += share;
    const std::size_t count = (shares * shift.size() + whole / 2) / whole - first;
    if (count == 0) continue;
    const Scaling scaling = scaling_of(base);
    for (std::size_t i = 0; i < count; ++i) {
      // Two slips of the official program: SchafferF7 reads the start of the permuted vector
      // instead of its block, and Lunacek takes its signs from the start of the shift.
      const Vector& row = matrix[order[base == Base::schaffer_f7 ? i : first + i]];
      rows.push_back(
          {row, base == lunacek ? lunacek_scale(shift[i]) : scaling.scale, scaling.offset});
    }
    component.terms.emplace_back(base, first, count);
    if (base == lunacek) component.terms.emplace_back(Base::lunacek_ripple, first, count);
  }
  component.map = Affine(rows);
  return component;
}

struct FileNames {
  FileNames(std::size_t number, std::size_t dimension)
      : shift(fmt::format("shift_data_{}.txt", number)),
        matrix(fmt::format("M_{}_D{}.txt", number, dimension)),
        shuffle(fmt::format("shuffle_data_{}_D{}.txt", number, dimension)) {}

  std::string shift;
  std::string matrix;
  std::string shuffle;
};

Component component_of(const Shape& shape, std::size_t k, Instance& instance, std::size_t files,
                       std::size_t dimension) {
  const FileNames names(files, dimension);
  const Vector shift = instance.shift(names.shift, k, box);
  const Table matrix = shape.rotated ? instance.rotation(names.matrix, k) : Table();
  if (shape.blocks.size() > 1) {
    return hybrid(shape, shift, matrix, instance.shuffle(names.shuffle, k));
  }
  const Base base = shape.blocks.front().base;
  if (base == lunacek) return simple_lunacek(shift, matrix);
  const Scaling scaling = scaling_of(base);
  return simple(base, shift, matrix, scaling.scale, scaling.offset + shape.offset);
}

bool may_have_official_data(const Recipe& recipe, const Edition& edition, std::size_t dimension) {
  if (recipe.front().shape.blocks.size() > dimension) return false;
  return is_among(dimension, edition.dimensions) || is_among(dimension, edition.partial);
}

}  // namespace

std::unique_ptr<Problem> make_problem(const FunctionSpec& spec, const Edition& edition,
                                      const ProblemRequest& request) {
  const Recipe& recipe = spec.recipe;
  if (!request.instance && !may_have_official_data(recipe, edition, request.dimension)) {
    refuse_dimension(edition, request);
  }
  const auto instance = instance_for(edition, request);
  Landscape landscape;
  if (recipe.size() > 1) landscape.blend = Landscape::Blend::cec2014;
  for (std::size_t k = 0; k < recipe.size(); ++k) {
    Component component =
        component_of(recipe[k].shape, k, *instance, spec.files, request.dimension);
    component.factor = recipe[k].lambda;
    component.sigma = recipe[k].sigma;
    component.bias = recipe[k].bias.value_or(100 * static_cast<double>(k));
    landscape.components.push_back(std::move(component));
  }
  return std::make_unique<Benchmark>(std::move(landscape), box, request.dimension, spec.optimum);
}

bool is_read(const std::string& file, const std::vector<FunctionSpec>& specs,
             const Edition& edition) {
  for (const FunctionSpec& spec : specs) {
    const bool is_hybrid = spec.recipe.front().shape.blocks.size() > 1;
    for (const std::size_t dimension : edition.dimensions) {
      const FileNames names(spec.files, dimension);
      if (file == names.shift || file == names.matrix || (is_hybrid && file == names.shuffle))
        return true;
    }
  }
  return false;
}

}  // namespace deft::suites
