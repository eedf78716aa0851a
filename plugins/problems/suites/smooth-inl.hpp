// The base functions that are built from sums and powers.
// Highway includes this once for each vector target, so the guard toggles.
#if defined(DEFT_SUITES_SMOOTH_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef DEFT_SUITES_SMOOTH_INL
#undef DEFT_SUITES_SMOOTH_INL
#else
#define DEFT_SUITES_SMOOTH_INL
#endif

#include "problems/suites/landscape.hpp"
#include "problems/suites/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace deft::suites::HWY_NAMESPACE {

inline V sphere(Coordinates z) {
  return sum(z.size, [&](std::size_t i) { return square(z[i]); });
}

inline V weighted_squares(Coordinates z, const Vector& weights) {
  return sum(z.size, [&](std::size_t i) { return all(weights[i]) * square(z[i]); });
}

inline V quartic(Coordinates z, const Vector& weights) {
  return sum(z.size, [&](std::size_t i) { return all(weights[i]) * square(square(z[i])); });
}

inline V schwefel_12(Coordinates z) {
  V prefix = hn::Zero(d);
  return sum(z.size, [&](std::size_t i) { return square(prefix = prefix + z[i]); });
}

inline V schwefel_221(Coordinates z) {
  V largest = hn::Zero(d);
  for (std::size_t i = 0; i < z.size; ++i) largest = hn::Max(largest, hn::Abs(z[i]));
  return largest;
}

inline V schwefel_222(Coordinates z) {
  V product = all(1.0);
  for (std::size_t i = 0; i < z.size; ++i) product = product * hn::Abs(z[i]);
  return sum(z.size, [&](std::size_t i) { return hn::Abs(z[i]); }) + product;
}

inline V power_sum(Coordinates z, std::size_t first_exponent) {
  return sum(z.size, [&](std::size_t i) { return whole_power(hn::Abs(z[i]), first_exponent + i); });
}

inline V different_powers(Coordinates z, const Vector& exponents) {
  return hn::Sqrt(sum(z.size, [&](std::size_t i) { return power(hn::Abs(z[i]), exponents[i]); }));
}

inline V exponential(Coordinates z) { return one_minus_exp(all(0.5) * sphere(z)); }

inline V zakharov(Coordinates z, const Vector& weights) {
  const V t2 = square(sum(z.size, [&](std::size_t i) { return all(weights[i]) * z[i]; }));
  return sphere(z) + t2 + square(t2);
}

HWY_INLINE V rosenbrock_pair(V a, V b) {
  return hn::MulAdd(all(100.0), square(hn::MulSub(a, a, b)), square(a - all(1.0)));
}

inline V rosenbrock(Coordinates z) {
  return sum(z.size - 1, [&](std::size_t i) { return rosenbrock_pair(z[i], z[i + 1]); });
}

/// HappyCat and HGBat: `ridge(Q, T)` + (Q/2 + T)/n + 1/2, with Q = Σz² and T = Σz.
template <class Ridge>
HWY_INLINE V ridged(Coordinates z, Ridge ridge) {
  const V Q = sphere(z);
  const V T = sum(z.size, [&](std::size_t i) { return z[i]; });
  return ridge(Q, T) + (hn::MulAdd(all(0.5), Q, T) / all(z.size) + all(0.5));
}

inline V happy_cat(Coordinates z) {
  return ridged(z, [&](V Q, V) { return hn::Sqrt(hn::Sqrt(hn::Abs(Q - all(z.size)))); });
}

inline V hgbat(Coordinates z) {
  return ridged(z, [](V Q, V T) { return hn::Sqrt(hn::Abs(square(Q) - square(T))); });
}

/// The constants are s and μ0 − μ1.
inline V lunacek_funnels(Coordinates u, const Vector& constants) {
  const V second = sum(u.size, [&](std::size_t i) { return square(u[i] + all(constants[1])); });
  return hn::Min(sphere(u), hn::MulAdd(all(constants[0]), second, all(u.size)));
}

}  // namespace deft::suites::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
