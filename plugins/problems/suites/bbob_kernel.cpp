#include "problems/suites/bbob_kernel.hpp"

#include <algorithm>
#include <array>
#include <limits>

// Highway compiles this file again for each vector target.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "problems/suites/bbob_kernel.cpp"
#include <hwy/foreach_target.h>

#include "problems/suites/batch-inl.hpp"
#include "problems/suites/rugged-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace deft::suites::HWY_NAMESPACE {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

/// exp(x) for |x| ≤ 0.1, by its Taylor series.
HWY_INLINE V exp_near_zero(V x) {
  constexpr std::array factorials{40320.0, 5040.0, 720.0, 120.0, 24.0, 6.0, 2.0, 1.0, 1.0};
  V series = all(1 / 362880.0);
  for (const double factorial : factorials) series = hn::MulAdd(series, x, all(1 / factorial));
  return series;
}

/// A logarithm that is finite for x ≤ 0 too.
HWY_INLINE V logarithm(V x) {
  return hn::Log(d, hn::Max(x, all(std::numeric_limits<double>::min())));
}

/// a·exp(0.049 (sin c₁h + sin c₂h)), with h = ln |a|.
HWY_INLINE V oscillated(V a, V h) {
  const auto is_positive = a > hn::Zero(d);
  const V c1 = hn::IfThenElse(is_positive, all(10 / pi), all(5.5 / pi));
  const V c2 = hn::IfThenElse(is_positive, all(7.9 / pi), all(3.1 / pi));
  return a * exp_near_zero(all(0.049) * (sin_pi(c1 * h) + sin_pi(c2 * h)));
}

V oscillated(V a) { return oscillated(a, logarithm(hn::Abs(a))); }

/// Replaces coordinate i by `change(i)`.
template <class Change>
HWY_INLINE Coordinates changed(Coordinates z, Change change) {
  for (std::size_t i = 0; i < z.size; ++i) z.set(i, change(i));
  return z;
}

/// The transformations of one function. Each takes the result of the one before, and all but the
/// products overwrite it. The logarithms have loops of their own, because the processor overlaps
/// the passes of a short loop.
class Steps {
 public:
  Steps(const bbob::Function& function, Coordinates one, Coordinates other)
      : function_(function), one_(one), other_(other) {}

  Coordinates first(Coordinates v) const { return times(function_.first, v); }
  Coordinates second(Coordinates v) const { return times(function_.second, v); }

  Coordinates scaled(Coordinates v) const {
    return changed(v, [&](std::size_t i) { return all(function_.scales[i]) * v[i]; });
  }

  Coordinates osz(Coordinates v) const {
    const Coordinates h =
        changed(beside(v), [&](std::size_t i) { return logarithm(hn::Abs(v[i])); });
    return changed(v, [&](std::size_t i) { return oscillated(v[i], h[i]); });
  }

  /// v^(1 + βt√v) where v > 0.
  Coordinates asy(Coordinates v) const {
    const Coordinates h = changed(beside(v), [&](std::size_t i) {
      return all(function_.asymmetry[i]) * hn::Sqrt(hn::Max(v[i], hn::Zero(d))) * logarithm(v[i]);
    });
    // Highway's exponential is undefined where it would overflow.
    return changed(v, [&](std::size_t i) {
      return v[i] * hn::IfThenElse(h[i] > all(706.0), all(infinity), hn::Exp(d, h[i]));
    });
  }

 private:
  Coordinates beside(Coordinates v) const { return v.data == one_.data ? other_ : one_; }

  Coordinates times(const Affine& map, Coordinates v) const {
    multiply(map, v, beside(v));
    return beside(v);
  }

  const bbob::Function& function_;
  Coordinates one_;
  Coordinates other_;
};

V squares_beyond(Coordinates x, double limit) {
  return sum(x.size, [&](std::size_t i) {
    return square(hn::Max(hn::Abs(x[i]) - all(limit), hn::Zero(d)));
  });
}

/// Every other coordinate is ten times as large where it is positive.
Coordinates skewed(Coordinates z) {
  for (std::size_t i = 0; i < z.size; i += 2) z.set(i, hn::Max(z[i], all(10.0) * z[i]));
  return z;
}

V linear_slope(Coordinates y, const Vector& slopes) {
  return sum(y.size, [&](std::size_t i) {
    const V rise = all(-slopes[i]) * y[i];
    return hn::IfThenZeroElse(rise < hn::Zero(d), rise);
  });
}

V attractive_sector(Coordinates z, const Vector& optimum) {
  const V total = sum(z.size, [&](std::size_t i) {
    return hn::IfThenElse(z[i] * all(optimum[i]) > hn::Zero(d), all(1e4), all(1.0)) * square(z[i]);
  });
  return hn::IfThenElse(total < all(infinity), power(oscillated(total), 0.9), total);
}

V step_ellipsoid(Coordinates v, const Steps& steps, const Vector& weights) {
  const V slope = all(1e-4) * hn::Abs(v[0]);
  changed(v, [&](std::size_t i) {
    const V grid = hn::IfThenElse(hn::Abs(v[i]) > all(0.5), all(1.0), all(10.0));
    return hn::Floor(hn::MulAdd(grid, v[i], all(0.5))) / grid;
  });
  return all(0.1) * hn::Max(slope, weighted_squares(steps.second(v), weights));
}

V sharp_ridge(Coordinates z) {
  return hn::MulAdd(all(100.0), hn::Sqrt(sphere(z.slice(1, z.size - 1))), square(z[0]));
}

V cubed_weierstrass(Coordinates z) {
  return all(10.0) * whole_power(weierstrass<12>(z) / all(z.size), 3);
}

V griewank_rosenbrock(Coordinates z) {
  return all(10.0) / all(z.size - 1) * sum(z.size - 1, [&](std::size_t i) {
           const V r = rosenbrock_pair(z[i], z[i + 1]);
           return hn::MulAdd(r, all(1 / 4000.0), all(2.0) * sin_pi_squared(r * all(0.5 / pi)));
         });
}

V penalised_schwefel(Coordinates v, const Vector& conditioning) {
  V before = hn::Zero(d);
  const Coordinates z = changed(v, [&](std::size_t i) {
    const V w = hn::MulAdd(all(0.25), before, v[i]);
    before = v[i];
    return all(100.0) * hn::MulAdd(all(conditioning[i]), w, all(4.2096874637));
  });
  const V waves = sum(z.size, [&](std::size_t i) { return z[i] * sin(hn::Sqrt(hn::Abs(z[i]))); });
  const V error = all(418.9828872724339) - waves / all(z.size) + squares_beyond(z, 500);
  // Only rounding can make the error negative.
  return hn::IfThenZeroElse(error < hn::Zero(d), all(0.01) * error);
}

/// The highest peak is found by its logarithm, which saves all exponentials but one.
V gallagher(Coordinates z, const std::vector<bbob::Peak>& peaks) {
  V least = all(700.0);
  for (const bbob::Peak& peak : peaks) {
    const double* scales = peak.scales.data();
    const double* centre = peak.centre.data();
    const V distance = sum(z.size, [&](std::size_t i) {
      return square(hn::MulSub(all(scales[i]), z[i], all(centre[i])));
    });
    least = hn::Min(least, distance + all(peak.depth));
  }
  return square(oscillated(all(10.0) * one_minus_exp(least)));
}

/// The error without its penalty, from y = x − o.
V error_of(const bbob::Function& f, const Steps& s, Coordinates y) {
  // clang-format off
  switch (f.number) {
    case 2: return weighted_squares(s.osz(y), f.constants);
    case 3: return rastrigin(s.scaled(s.asy(s.osz(y))));
    case 4: return rastrigin(skewed(s.scaled(s.osz(y))));
    case 5: return linear_slope(y, f.constants);
    case 6: return attractive_sector(s.first(y), f.shift);
    case 7: return step_ellipsoid(s.first(y), s, f.constants);
    case 8: return rosenbrock(changed(y, [&](std::size_t i) {
      return hn::MulAdd(all(f.constants[0]), y[i], all(1.0));
    }));
    case 9: return rosenbrock(s.first(y));
    case 10:
    case 11: return weighted_squares(s.osz(s.first(y)), f.constants);
    case 12: return weighted_squares(s.second(s.asy(s.first(y))), f.constants);
    case 13: return sharp_ridge(s.first(y));
    case 14: return different_powers(s.first(y), f.constants);
    case 15: return rastrigin(s.second(s.asy(s.osz(s.first(y)))));
    case 16: return cubed_weierstrass(s.second(s.osz(s.first(y))));
    case 17:
    case 18: return schaffer_f7(s.second(s.asy(s.first(y))));
    case 19: return griewank_rosenbrock(s.first(y));
    case 20: return penalised_schwefel(s.scaled(y), f.constants);
    case 21:
    case 22: return gallagher(s.first(y), f.peaks);
    case 23: return katsuura(s.first(y), f.constants[0]);
    case 24: {
      const Coordinates u = s.scaled(y);
      return lunacek_funnels(u, f.constants) + ripple(s.first(u));
    }
    default: return sphere(y);
  }
  // clang-format on
}

}  // namespace

void evaluate_bbob(const bbob::Function& function, ConstRows points, std::span<Fitness> results) {
  const auto scratch = workspace(padded(points.dimension()));
  const Coordinates x{scratch[0], points.dimension()};
  const Coordinates y{scratch[1], points.dimension()};
  const Steps steps(function, y, {scratch[2], points.dimension()});
  for (std::size_t first = 0; first < points.size(); first += lanes) {
    const std::size_t count = std::min(lanes, points.size() - first);
    load_points(points.slice(first, count), x);
    subtract(function.shift, x, y);
    V error = error_of(function, steps, y);
    if (function.penalty > 0)
      error = hn::MulAdd(all(function.penalty), squares_beyond(x, 5), error);
    store_values(error, results.subspan(first, count));
  }
}

}  // namespace deft::suites::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace deft::suites {

HWY_EXPORT(evaluate_bbob);

void bbob::evaluate(const Function& function, ConstRows points, std::span<Fitness> results) {
  HWY_DYNAMIC_DISPATCH(evaluate_bbob)(function, points, results);
}

}  // namespace deft::suites
#endif
