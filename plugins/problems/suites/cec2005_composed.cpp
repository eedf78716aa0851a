// CEC2005 F15 to F25, as the organisers' MATLAB program computes them.
#include <algorithm>
#include <array>
#include <utility>

#include "problems/suites/cec2005.hpp"

namespace deft::suites::cec2005 {
namespace {

using enum Base;

struct Member {
  Base base;
  double lambda;  ///< divides the argument
  double sigma;
};

struct Set {
  const char* centres;
  double optimum;
  std::array<Member, max_components> members;
};

// clang-format off
constexpr Set set_a{"hybrid_func1_data.txt", 120, {{
    {rastrigin, 1, 1}, {rastrigin, 1, 1}, {weierstrass, 10, 1}, {weierstrass, 10, 1},
    {griewank, 1. / 12, 1}, {griewank, 1. / 12, 1}, {ackley, 5. / 32, 1}, {ackley, 5. / 32, 1},
    {sphere, 1. / 20, 1}, {sphere, 1. / 20, 1}}}};
constexpr Set set_b{"hybrid_func2_data.txt", 10, {{
    {ackley, 5. / 16, 1}, {ackley, 5. / 32, 2}, {rastrigin, 2, 1.5}, {rastrigin, 1, 1.5},
    {sphere, 1. / 10, 1}, {sphere, 1. / 20, 1}, {weierstrass, 20, 1.5}, {weierstrass, 10, 1.5},
    {griewank, 1. / 6, 2}, {griewank, 1. / 12, 2}}}};
constexpr Set set_c{"hybrid_func3_data.txt", 360, {{
    {schaffer_f6, 1. / 4, 1}, {schaffer_f6, 1. / 20, 1}, {rastrigin, 5, 1}, {rastrigin, 1, 1},
    {grie_rosen, 5, 1}, {grie_rosen, 1, 2}, {weierstrass, 50, 2}, {weierstrass, 10, 2},
    {griewank, 1. / 8, 2}, {griewank, 1. / 40, 2}}}};
constexpr Set set_e{"hybrid_func4_data.txt", 260, {{
    {weierstrass, 10, 2}, {schaffer_f6, 1. / 4, 2}, {grie_rosen, 1, 2}, {ackley, 5. / 32, 2},
    {rastrigin, 1, 2}, {griewank, 1. / 20, 2}, {step_schaffer_f6, 1. / 10, 2},
    {step_rastrigin, 1, 2}, {elliptic, 1. / 20, 2}, {sphere, 1. / 20, 2}}}};
// clang-format on

struct Composed {
  const Set* set;
  const char* matrices;
  Landscape::Noise noise = Landscape::Noise::none;
  double noise_level = 0;
};

constexpr std::array<Composed, composed_functions> composed_table{{
    {&set_a, ""},
    {&set_a, "hybrid_func1_M"},
    {&set_a, "hybrid_func1_M", Landscape::Noise::proportional, 0.2},
    {&set_b, "hybrid_func2_M"},
    {&set_b, "hybrid_func2_M"},
    {&set_b, "hybrid_func2_M"},
    {&set_c, "hybrid_func3_M"},
    {&set_c, "hybrid_func3_HM"},
    {&set_c, "hybrid_func3_M"},
    {&set_e, "hybrid_func4_M", Landscape::Noise::last_component, 0.1},
    {&set_e, "hybrid_func4_M", Landscape::Noise::last_component, 0.1},
}};

constexpr Box box{-5, 5};

/// Scales a component to the height 2000 at (5, …, 5) from its centre.
double normalising_factor(Component component) {
  Matrix corner(1, component.shift.size());
  std::fill_n(corner[0].begin(), component.shift.size(), box.upper);
  std::fill(component.shift.begin(), component.shift.end(), 0);
  std::array<Fitness, 1> height{};
  evaluate(Landscape{{std::move(component)}}, corner.rows(), height, nullptr);
  // With one coordinate, that corner can be the very minimum of GrieRosen.
  return height[0].value > 0 ? 2000 / height[0].value : 1;
}

}  // namespace

std::unique_ptr<Problem> composed(std::size_t function, std::size_t dimension, Instance& instance) {
  const Composed& row = composed_table.at(function - plain_functions - 1);
  Landscape landscape{.components = {},
                      .blend = Landscape::Blend::cec2005,
                      .noise = row.noise,
                      .noise_level = row.noise_level};
  if (function == 23) landscape.preprocessing = Landscape::Preprocessing::round_to_halves;
  for (std::size_t k = 0; k < max_components; ++k) {
    Member member = row.set->members.at(k);
    Vector centre = instance.shift(row.set->centres, k, box);
    if (row.set == &set_b && k + 1 == max_components) centre.assign(dimension, 0);
    if (function == 19 && k == 0) member = {member.base, 1. / 64, 0.1};
    if (function == 20 && k == 0) {
      for (std::size_t j = 1; j < dimension; j += 2) centre[j] = box.upper;
    }
    Component component = simple(member.base, centre,
                                 rotation(instance, row.matrices, k, dimension), 1 / member.lambda);
    component.factor = normalising_factor(component);
    component.sigma = member.sigma;
    component.bias = 100 * static_cast<double>(k);
    landscape.components.push_back(std::move(component));
  }
  const Box search = function == 25 ? Box{2, 5, Bounds::Apply::at_start} : box;
  return std::make_unique<Benchmark>(std::move(landscape), search, dimension, row.set->optimum);
}

}  // namespace deft::suites::cec2005
