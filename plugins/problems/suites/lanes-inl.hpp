// Arithmetic on lanes. Each lane is one point, so no result depends on the vector's width.
// Highway includes this once for each vector target, so the guard toggles.
#if defined(DEFT_SUITES_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef DEFT_SUITES_LANES_INL
#undef DEFT_SUITES_LANES_INL
#else
#define DEFT_SUITES_LANES_INL
#endif

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <numbers>

HWY_BEFORE_NAMESPACE();
namespace deft::suites::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
constexpr hn::ScalableTag<double> d;
constexpr std::size_t lanes = hn::MaxLanes(d);
constexpr double pi = std::numbers::pi;
/// Give an array of these braces. Without them GCC calls the constructor of std::array, which is
/// compiled for no vector target, and on Arm cannot inline that of V.
using V = hn::Vec<decltype(d)>;

/// Consecutive coordinates of `lanes` points.
struct Coordinates {
  double* data;
  std::size_t size;

  V operator[](std::size_t i) const { return hn::Load(d, data + i * lanes); }
  void set(std::size_t i, V value) const { hn::Store(value, d, data + i * lanes); }
  /// The coordinate after i, in a ring.
  V next(std::size_t i) const { return (*this)[i + 1 < size ? i + 1 : 0]; }
  Coordinates slice(std::size_t first, std::size_t count) const {
    return {data + first * lanes, count};
  }
};

HWY_INLINE V all(double value) { return hn::Set(d, value); }
HWY_INLINE V all(std::size_t count) { return all(static_cast<double>(count)); }
HWY_INLINE V square(V x) { return x * x; }

/// Σ term(i) for i below `count`, called in order. Two partial sums halve the wait for additions.
template <class Term>
HWY_INLINE V sum(std::size_t count, Term term) {
  V even = hn::Zero(d);
  V odd = hn::Zero(d);
  std::size_t i = 0;
  for (; i + 1 < count; i += 2) {
    even = even + term(i);
    odd = odd + term(i + 1);
  }
  if (i < count) even = even + term(i);
  return even + odd;
}

/// Σ last(i, … second(i, first(i))). The processor overlaps the passes of a short loop but not
/// those of a long one, so a long term is faster if each stage of it has a loop of its own.
template <class First, class... Later>
HWY_INLINE V sum_in_stages(std::size_t count, First first, Later... later) {
  constexpr std::size_t block = 32;
  HWY_ALIGN std::array<double, block * lanes> room;
  V even = hn::Zero(d);
  V odd = hn::Zero(d);
  for (std::size_t start = 0; start < count; start += block) {
    const Coordinates terms{room.data(), std::min(block, count - start)};
    for (std::size_t i = 0; i < terms.size; ++i) terms.set(i, first(start + i));
    const auto apply = [&](auto stage) HWY_ATTR {
      for (std::size_t i = 0; i < terms.size; ++i) terms.set(i, stage(start + i, terms[i]));
    };
    (apply(later), ...);
    std::size_t i = 0;
    for (; i + 1 < terms.size; i += 2) {
      even = even + terms[i];
      odd = odd + terms[i + 1];
    }
    if (i < terms.size) even = even + terms[i];
  }
  return even + odd;
}

/// sin(πr) for |r| ≤ 1/2: the Taylor series, economised by Chebyshev polynomials to degree 17.
HWY_INLINE V sin_pi_near_zero(V r) {
  constexpr std::array coefficients{
      7.697847275590284e-07, -2.1903499125519212e-05, 0.00046629981702308817,
      -0.007370430506093225, 0.08214588657312355,     -0.599264529318946,
      2.5501640398773007,    -5.167712780049969,      3.141592653589793};
  const V r2 = r * r;
  V polynomial = all(coefficients[0]);
  for (std::size_t i = 1; i < coefficients.size(); ++i) {
    polynomial = hn::MulAdd(polynomial, r2, all(coefficients[i]));
  }
  return polynomial * r;
}

// Angles are in half turns, which reduce exactly however large they are. Turning radians into
// half turns costs one rounding, no more than the argument has had already.

/// The angle from −1/2 to 1/2 that has the same sine.
HWY_INLINE V reduced(V t) {
  const V r = hn::NegMulAdd(all(2.0), hn::Round(t * all(0.5)), t);
  const V folded = hn::Min(hn::Max(r, all(-0.5)), all(0.5));
  return hn::MulSub(all(2.0), folded, r);
}

HWY_INLINE V sin_pi(V t) { return sin_pi_near_zero(reduced(t)); }
HWY_INLINE V sin_pi_squared(V t) { return square(sin_pi_near_zero(t - hn::Round(t))); }
HWY_INLINE V cos_2pi(V t) { return hn::NegMulAdd(all(2.0), sin_pi_squared(t), all(1.0)); }
HWY_INLINE V sin(V x) { return sin_pi(x * all(1 / pi)); }
HWY_INLINE V sin_squared(V x) { return sin_pi_squared(x * all(1 / pi)); }
HWY_INLINE V cos(V x) { return cos_2pi(x * all(0.5 / pi)); }

/// 1 − exp(−x), which is accurate for small x too.
HWY_INLINE V one_minus_exp(V x) { return hn::Neg(hn::Expm1(d, hn::Neg(x))); }

/// x to a positive power, for x ≥ 0.
HWY_INLINE V power(V x, double exponent) {
  return hn::IfThenZeroElse(x == hn::Zero(d), hn::Exp(d, all(exponent) * hn::Log(d, x)));
}

HWY_INLINE V whole_power(V x, std::size_t exponent) {
  V result = all(1.0);
  for (; exponent > 0; exponent /= 2, x = x * x) {
    if (exponent % 2 == 1) result = result * x;
  }
  return result;
}

/// t rounded to a multiple of 1/2, ties away from zero, where |distance| ≥ 1/2.
HWY_INLINE V halves_if_far(V t, V distance) {
  const V halves = hn::Floor(hn::MulAdd(all(2.0), hn::Abs(t), all(0.5)));
  return hn::IfThenElse(hn::Abs(distance) < all(0.5), t, hn::CopySign(halves * all(0.5), t));
}

}  // namespace deft::suites::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
