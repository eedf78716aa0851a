#include "problems/suites/cec2005.hpp"

#include <deft/plugin.hpp>
#include <deft/rulebook.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "problems/suites/names.hpp"

namespace deft::suites::cec2005 {
namespace {

struct Plain {
  Base base;
  const char* shift;
  const char* matrix;
  double offset;
  Box box;
  double optimum;
};

constexpr Box wide{-100, 100};
constexpr Box angles{-std::numbers::pi, std::numbers::pi};
constexpr Box unbounded{0, 600, Bounds::Apply::at_start};

constexpr std::array<Plain, plain_functions> table{{
    {Base::sphere, "sphere_func_data.txt", "", 0, wide, -450},
    {Base::schwefel_12, "schwefel_102_data.txt", "", 0, wide, -450},
    {Base::elliptic, "high_cond_elliptic_rot_data.txt", "elliptic_M", 0, wide, -450},
    {Base::schwefel_12, "schwefel_102_data.txt", "", 0, wide, -450},
    {Base::schwefel_221, "schwefel_206_data.txt", "", 0, wide, -310},
    {Base::rosenbrock, "rosenbrock_func_data.txt", "", 1, wide, 390},
    {Base::griewank, "griewank_func_data.txt", "griewank_M", 0, unbounded, -180},
    {Base::ackley, "ackley_func_data.txt", "ackley_M", 0, {-32, 32}, -140},
    {Base::rastrigin, "rastrigin_func_data.txt", "", 0, {-5, 5}, -330},
    {Base::rastrigin, "rastrigin_func_data.txt", "rastrigin_M", 0, {-5, 5}, -330},
    {Base::weierstrass, "weierstrass_data.txt", "weierstrass_M", 0, {-0.5, 0.5}, 90},
    {Base::sphere, "schwefel_213_data.txt", "", 0, angles, -460},
    {Base::grie_rosen, "EF8F2_func_data.txt", "", 1, {-3, 1}, -130},
    {Base::schaffer_f6, "E_ScafferF6_func_data.txt", "E_ScafferF6_M", 0, wide, -300},
}};

/// F5: the largest entry of A(x − o), with the optimum on the bounds.
Component schwefel_26(const Plain& row, std::size_t dimension, Instance& instance) {
  Vector shift = instance.shift(row.shift, 0, row.box);
  for (std::size_t i = 1; i <= dimension; ++i) {
    if (i <= (dimension + 3) / 4) shift[i - 1] = row.box.lower;
    if (i >= 3 * dimension / 4) shift[i - 1] = row.box.upper;
  }
  return simple(row.base, shift, instance.coefficients(row.shift, 1));
}

/// F12: the squared length of [a b] · ((sin x, cos x) − (sin α, cos α)).
Component schwefel_213(const Plain& row, std::size_t dimension, Instance& instance) {
  Table matrix = instance.coefficients(row.shift, 0);
  const Table b = instance.coefficients(row.shift, 100);
  const Vector alpha = instance.shift(row.shift, 200, row.box);
  Vector shift(2 * dimension);
  for (std::size_t j = 0; j < dimension; ++j) {
    matrix[j].insert(matrix[j].end(), b[j].begin(), b[j].end());
    shift[j] = std::sin(alpha[j]);
    shift[dimension + j] = std::cos(alpha[j]);
  }
  return simple(row.base, shift, matrix);
}

Component component_of(std::size_t function, std::size_t dimension, Instance& instance) {
  const Plain& row = table.at(function - 1);
  if (function == 5) return schwefel_26(row, dimension, instance);
  if (function == 12) return schwefel_213(row, dimension, instance);
  // The optimum of F7 lies outside the range that the search starts in.
  Vector shift = instance.shift(row.shift, 0, function == 7 ? Box{-600, 0} : row.box);
  if (function == 8) {
    for (std::size_t j = 0; j + 1 < dimension; j += 2) shift[j] = row.box.lower;
  }
  return simple(row.base, shift, rotation(instance, row.matrix, 0, dimension), 1, row.offset);
}

std::unique_ptr<Problem> plain(std::size_t function, std::size_t dimension, Instance& instance) {
  Landscape landscape{{component_of(function, dimension, instance)}};
  if (function == 4) {
    landscape.noise = Landscape::Noise::proportional;
    landscape.noise_level = 0.4;
  }
  if (function == 12) landscape.preprocessing = Landscape::Preprocessing::sines_and_cosines;
  const Plain& row = table.at(function - 1);
  return std::make_unique<Benchmark>(std::move(landscape), row.box, dimension, row.optimum);
}

class Cec2005 final : public Suite, public Rulebook, public FunctionNames {
 public:
  static Description describe() {
    return {"cec2005", "The 25 functions of CEC 2005; four are noisy and two have no bounds.",
            "Suganthan, Hansen, Liang, Deb, Chen, Auger and Tiwari, KanGAL Report 2005005, 2005"};
  }

  std::size_t functions() const override { return plain_functions + composed_functions; }

  std::string name_of(std::size_t function) const override {
    // clang-format off
    constexpr std::array names{
        "sphere", "Schwefel 1.2", "rotated elliptic", "noisy Schwefel 1.2", "Schwefel 2.6",
        "Rosenbrock", "rotated Griewank", "rotated Ackley", "Rastrigin", "rotated Rastrigin",
        "rotated Weierstrass", "Schwefel 2.13", "Griewank-Rosenbrock", "rotated Schaffer F6"};
    // clang-format on
    return name_in_suite(function, names, 0);
  }

  std::string category(std::size_t function) const override {
    if (function <= 5) return "unimodal";
    if (function <= 12) return "multimodal";
    if (function <= 14) return "expanded";
    return "composition";
  }

  std::optional<DataSource> data_source() const override {
    return DataSource{
        "https://raw.githubusercontent.com/P-N-Suganthan/CEC2005/"
        "39f68099a10a9324e596ceb943deb1da26515d08/ASCII-files.zip",
        "ff263b9fbd12e654c91595b75721762ed7a328fe018da1ab314b1b026e800784",
        "e15a31d2865c1c04636fdaf1b1f9c9afbd5eccab2ca4190912c598da51f6e387"};
  }

  std::vector<std::size_t> dimensions(std::size_t /*function*/) const override {
    return {10, 30, 50};
  }
  Rules rules(std::size_t /*dimension*/) const override { return {.timing = {.function = 3}}; }

  std::unique_ptr<Problem> problem(const ProblemRequest& request) const override {
    const auto make = request.function <= plain_functions ? plain : composed;
    const Edition edition{describe().name, {2, 10, 30, 50}};
    return make(request.function, request.dimension, *instance_for(edition, request));
  }
};

const Export<Cec2005> cec2005_part;

}  // namespace
}  // namespace deft::suites::cec2005
