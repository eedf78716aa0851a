// The noiseless BBOB functions as COCO computes them. This file works out their constants; the
// formulas are in bbob_kernel.cpp.
#include <fmt/format.h>
#include <deft/plugin.hpp>
#include <deft/rulebook.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "problems/suites/bbob_instance.hpp"
#include "problems/suites/bbob_kernel.hpp"
#include "problems/suites/rotation.hpp"

namespace deft::suites::bbob {
namespace {

constexpr std::uint64_t second_seed = 1'000'000;

/// F4 is a variant of F3, and F18 of F17.
std::uint64_t seed_of(std::size_t function, std::uint64_t instance) {
  return (function == 4 || function == 18 ? function - 1 : function) + 10'000 * instance;
}

/// i/(count − 1), from 0 to 1.
double along(std::size_t i, std::size_t count) {
  return static_cast<double>(i) / static_cast<double>(count - 1);
}

/// The positions of the numbers, from that of the least to that of the greatest.
std::vector<std::size_t> order_of(const Vector& numbers) {
  std::vector<std::size_t> order(numbers.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](std::size_t a, std::size_t b) { return numbers[a] < numbers[b]; });
  return order;
}

/// Each size with the sign of its number, where what is below `middle` is negative.
Vector signed_like(const Vector& numbers, double middle, Vector sizes) {
  for (std::size_t i = 0; i < sizes.size(); ++i) sizes[i] *= numbers[i] < middle ? -1 : 1;
  return sizes;
}

Affine affine(const Table& matrix, double scale = 1, double offset = 0) {
  return {matrix, scale, offset};
}

/// The pieces that the functions are put together from, under the names that the suite gives them.
class Pieces {
 public:
  Pieces(std::size_t dimension, std::uint64_t seed, CheckForStop check)
      : D_(dimension), seed_(seed), check_(check) {}

  Table R() const { return rotation(D_, seed_ + second_seed, check_); }
  Table Q() const { return rotation(D_, seed_, check_); }
  // NOLINTNEXTLINE(modernize-return-braced-init-list): braces would make a list of two
  Vector filled(double value) const { return Vector(D_, value); }
  Vector constants(Base base) const { return Term(base, 0, D_).constants; }
  /// Rosenbrock's scale.
  double c() const { return std::max(1.0, std::sqrt(static_cast<double>(D_)) / 8); }

  /// From 1 to `last` in equal ratios.
  Vector geometric(double last) const {
    Vector values(D_);
    for (std::size_t i = 0; i < D_; ++i) values[i] = std::pow(last, along(i, D_));
    return values;
  }

  Vector asymmetry(double beta) const {
    Vector values(D_);
    for (std::size_t i = 0; i < D_; ++i) values[i] = beta * along(i, D_);
    return values;
  }

  Vector lambda(double alpha) const { return geometric(std::sqrt(alpha)); }

  /// Λ(α)·Q
  Table lambda_Q(double alpha) const {
    Table matrix = Q();
    const Vector scales = lambda(alpha);
    for (std::size_t r = 0; r < D_; ++r) {
      for (double& entry : matrix[r]) entry *= scales[r];
    }
    return matrix;
  }

  Affine R_lambda_Q(double alpha) const { return affine(product(R(), lambda_Q(alpha), check_)); }

  Vector optimum(std::size_t function) const {
    Vector o = grid_point(D_, function == 12 ? seed_ + second_seed : seed_);
    if (function == 4) {
      for (std::size_t i = 0; i < D_; i += 2) o[i] = std::abs(o[i]);
    }
    if (function == 8) {
      for (double& x : o) x *= 0.75;
    }
    if (function == 5) return signed_like(o, 0, filled(5));
    if (function == 9 || function == 19) return filled(0);
    if (function == 20) return signed_like(uniforms(D_, seed_), 0.5, filled(4.2096874637 / 2));
    if (function == 24) return signed_like(normals(D_, seed_), 0, filled(1.25));
    return o;
  }

  /// Gallagher's peaks, seen from the first and highest, whose condition number is given.
  void add_peaks(Function& f, std::size_t count, double width, double condition) const {
    const Vector u = uniforms(count * D_, seed_);
    const auto place = [&](std::size_t k, std::size_t i) {
      return (width * u[k * D_ + i] - width / 2) * (k == 0 ? 0.8 : 1);
    };
    for (std::size_t i = 0; i < D_; ++i) f.shift[i] = place(0, i);
    const Table turn = Q();
    f.first = affine(turn);
    const auto conditions = order_of(uniforms(count - 1, seed_));
    for (std::size_t k = 0; k < count; ++k) {
      const double height = k == 0 ? 10 : 1.1 + 8 * along(k - 1, count - 1);
      const double alpha = k == 0 ? condition : std::pow(1000, along(conditions[k - 1], count - 1));
      const auto axes = order_of(uniforms(D_, seed_ + 1000 * k));
      Peak peak{std::log(10 / height), filled(0), filled(0)};
      for (std::size_t r = 0; r < D_; ++r) {
        peak.scales[r] =
            std::sqrt(std::pow(alpha, along(axes[r], D_) - 0.5) / static_cast<double>(2 * D_));
        for (std::size_t i = 0; i < D_; ++i)
          peak.centre[r] += turn[r][i] * (place(k, i) - f.shift[i]);
        peak.centre[r] *= peak.scales[r];
      }
      f.peaks.push_back(std::move(peak));
    }
  }

 private:
  std::size_t D_;
  std::uint64_t seed_;
  CheckForStop check_;
};

Function function_of(std::size_t number, const Pieces& p) {
  Function f{.number = number, .shift = p.optimum(number)};
  const auto D = static_cast<double>(f.shift.size());
  // clang-format off
  switch (number) {
    case 2: f.constants = p.geometric(1e6); break;
    case 3: f.asymmetry = p.asymmetry(0.2); f.scales = p.lambda(10); break;
    case 4: f.scales = p.lambda(10); f.penalty = 100; break;
    case 5: f.constants = signed_like(f.shift, 0, p.geometric(10)); break;
    case 6:
    case 13: f.first = p.R_lambda_Q(10); break;
    case 7: f.first = affine(p.lambda_Q(10)); f.second = affine(p.R());
            f.constants = p.geometric(100); f.penalty = 1; break;
    case 8: f.constants = {p.c()}; break;
    case 9:
    case 19: f.first = affine(p.Q(), p.c(), 0.5); break;
    case 10: f.first = affine(p.R()); f.constants = p.geometric(1e6); break;
    case 11: f.first = affine(p.R()); f.constants = p.constants(Base::discus); break;
    case 12: f.first = f.second = affine(p.R()); f.asymmetry = p.asymmetry(0.5);
             f.constants = p.constants(Base::bent_cigar); break;
    case 14: f.first = affine(p.R()); f.constants = p.constants(Base::different_powers); break;
    case 15: f.first = affine(p.R()); f.asymmetry = p.asymmetry(0.2);
             f.second = p.R_lambda_Q(10); break;
    case 16: f.first = affine(p.R()); f.second = p.R_lambda_Q(0.01); f.penalty = 10 / D; break;
    case 17:
    case 18: f.first = affine(p.R()); f.asymmetry = p.asymmetry(0.5);
             f.second = affine(p.lambda_Q(number == 17 ? 10 : 1000)); f.penalty = 10; break;
    case 20: f.scales = signed_like(f.shift, 0, p.filled(2)); f.constants = p.lambda(10); break;
    case 21: p.add_peaks(f, 101, 10, std::sqrt(1000)); f.penalty = 1; break;
    case 22: p.add_peaks(f, 21, 9.8, 1000); f.penalty = 1; break;
    case 23: f.first = p.R_lambda_Q(100); f.constants = p.constants(Base::katsuura);
             f.penalty = 1; break;
    case 24: f.scales = signed_like(f.shift, 0, p.filled(2)); f.first = p.R_lambda_Q(100);
             f.constants = p.constants(Base::lunacek_funnels); f.penalty = 1e4; break;
    default: break;
  }
  // clang-format on
  return f;
}

class BbobProblem final : public Problem {
 public:
  BbobProblem(Function function, double optimum)
      : function_(std::move(function)),
        bounds_(Vector(function_.shift.size(), -5), Vector(function_.shift.size(), 5)),
        optimum_(optimum) {}

  const Bounds& bounds() const override { return bounds_; }
  double bias() const override { return optimum_; }

  void evaluate(ConstRows points, std::span<Fitness> results, Random* /*noise*/) const override {
    bbob::evaluate(function_, points, results);
  }

 private:
  Function function_;
  Bounds bounds_;
  double optimum_;
};

class Bbob final : public Suite, public Rulebook, public FunctionNames {
 public:
  static Description describe() {
    return {"bbob", "The 24 noiseless BBOB functions, with COCO's instances; it needs no data.",
            "Hansen, Finck, Ros and Auger, INRIA Research Report RR-6829, 2009"};
  }

  std::size_t functions() const override { return 24; }

  std::string name_of(std::size_t function) const override {
    // clang-format off
    constexpr std::array names{
        "sphere", "separable ellipsoid", "separable Rastrigin", "Büche-Rastrigin", "linear slope",
        "attractive sector", "step ellipsoid", "Rosenbrock", "rotated Rosenbrock", "ellipsoid",
        "discus", "bent cigar", "sharp ridge", "different powers", "Rastrigin", "Weierstrass",
        "Schaffer F7", "ill-conditioned Schaffer F7", "Griewank-Rosenbrock", "Schwefel",
        "Gallagher 101", "Gallagher 21", "Katsuura", "Lunacek"};
    // clang-format on
    return names.at(function - 1);
  }

  std::string category(std::size_t function) const override {
    if (function <= 5) return "separable";
    if (function <= 9) return "moderate";
    if (function <= 14) return "ill-conditioned";
    if (function <= 19) return "multimodal";
    return "weakly structured";
  }

  std::vector<std::size_t> dimensions(std::size_t /*function*/) const override {
    return {2, 3, 5, 10, 20, 40};
  }

  Rules rules(std::size_t /*dimension*/) const override {
    return {.runs = 1, .instances = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}};
  }

  std::unique_ptr<Problem> problem(const ProblemRequest& request) const override {
    const std::uint64_t instance = request.instance.value_or(1);
    if (instance == 0 || instance > last_instance) {
      throw std::invalid_argument(
          fmt::format("bbob has the instances 1 to {}, not {}", last_instance, instance));
    }
    if (request.dimension < 2) throw std::invalid_argument("bbob needs a dimension of 2 or more");
    const std::uint64_t seed = seed_of(request.function, instance);
    return std::make_unique<BbobProblem>(
        function_of(request.function, Pieces(request.dimension, seed, request.check_for_stop)),
        least_value(seed));
  }
};

const Export<Bbob> bbob_part;

}  // namespace
}  // namespace deft::suites::bbob
