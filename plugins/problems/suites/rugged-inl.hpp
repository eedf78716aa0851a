// The base functions that oscillate. Where a formula has 1 − cos 2θ, the code has 2 sin²θ, which
// does not cancel near the optimum.
// Highway includes this once for each vector target, so the guard toggles.
#if defined(DEFT_SUITES_RUGGED_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef DEFT_SUITES_RUGGED_INL
#undef DEFT_SUITES_RUGGED_INL
#else
#define DEFT_SUITES_RUGGED_INL
#endif

#include <algorithm>

#include "problems/suites/smooth-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace deft::suites::HWY_NAMESPACE {

/// A long recurrence runs on this many coordinates at once, which keeps the processor busy.
constexpr std::size_t together = 3;

/// 10 Σ (1 − cos 2πz)
inline V ripple(Coordinates z) {
  return all(20.0) * sum(z.size, [&](std::size_t i) { return sin_pi_squared(z[i]); });
}

inline V rastrigin(Coordinates z) { return sphere(z) + ripple(z); }

inline V ackley(Coordinates z) {
  const V share = all(1 / static_cast<double>(z.size));
  return all(20.0) * one_minus_exp(all(0.2) * hn::Sqrt(sphere(z) * share)) +
         all(std::numbers::e) * one_minus_exp(all(0.1) * ripple(z) * share);
}

inline V griewank(Coordinates z, const Vector& frequencies) {
  V product = all(1.0);
  for (std::size_t i = 0; i < z.size; ++i) product = product * cos_2pi(z[i] * all(frequencies[i]));
  return hn::MulAdd(sphere(z), all(1 / 4000.0), all(1.0) - product);
}

inline V grie_rosen(Coordinates z) {
  return sum(z.size, [&](std::size_t i) {
    const V r = rosenbrock_pair(z[i], z.next(i));
    return hn::MulAdd(square(r), all(1 / 4000.0), all(2.0) * sin_pi_squared(r * all(0.5 / pi)));
  });
}

/// W(t) − W(0) is Σ 2^(1−k) sin²(3^k πt). The angle is tripled by cubing cos + i sin; the real
/// recurrence would lose it wherever the sine is near ±1.
template <int terms>
V weierstrass(Coordinates z) {
  V total = hn::Zero(d);
  for (std::size_t first = 0; first < z.size; first += together) {
    std::array<V, together> s{};
    std::array<V, together> c{};
    for (std::size_t i = 0; i < together; ++i) {
      const V t = first + i < z.size ? z[first + i] : hn::Zero(d);
      const V r = t - hn::Round(t);
      s[i] = sin_pi_near_zero(r);
      c[i] = sin_pi_near_zero(all(0.5) - hn::Abs(r));
    }
    double weight = 2;
    for (int k = 0; k < terms; ++k, weight /= 2) {
      V squares = hn::Zero(d);
      for (std::size_t i = 0; i < together; ++i) {
        const V s2 = square(s[i]);
        const V c2 = square(c[i]);
        squares = squares + s2;
        s[i] = s[i] * hn::MulSub(all(3.0), c2, s2);
        c[i] = c[i] * hn::NegMulAdd(all(3.0), s2, c2);
      }
      total = hn::MulAdd(all(weight), squares, total);
    }
  }
  return total;
}

/// The size of t, mirrored back into the range up to 500.
HWY_INLINE V mirrored(V t) {
  const V size = hn::Abs(t);
  const V remainder = hn::NegMulAdd(all(500.0), hn::Floor(size * all(1 / 500.0)), size);
  return hn::IfThenElse(size > all(500.0), all(500.0) - remainder, size);
}

inline V schwefel(Coordinates z) {
  const V penalty = all(1 / (10000 * static_cast<double>(z.size)));
  return sum_in_stages(
      z.size, [&](std::size_t i) { return hn::Sqrt(mirrored(z[i])); },
      [](std::size_t /*i*/, V root) { return reduced(root * all(1 / pi)); },
      [](std::size_t /*i*/, V angle) { return sin_pi_near_zero(angle); },
      [&](std::size_t i, V sine) {
        const V m = hn::CopySign(mirrored(z[i]), z[i]);
        const V wave = hn::NegMulAdd(m, sine, all(418.9828872724338));
        const V excess = hn::Max(hn::Abs(z[i]) - all(500.0), hn::Zero(d));
        // Only rounding can make the wave negative.
        return hn::MulAdd(square(excess), penalty, hn::IfThenZeroElse(wave < hn::Zero(d), wave));
      });
}

/// Σ dist(2^j t)/2^j for j = 1 … 32, where dist is the distance to the nearest integer. It gives
/// one sum for each coordinate t from `first` on, and 0 beyond the last.
HWY_INLINE std::array<V, together> sawtooth_sums(Coordinates z, std::size_t first) {
  std::array<V, together> totals{};
  std::array<V, together> distances{};
  for (std::size_t i = 0; i < together; ++i) {
    const V t = first + i < z.size ? z[first + i] : hn::Zero(d);
    totals[i] = hn::Zero(d);
    distances[i] = hn::Abs(t - hn::Round(t));
  }
  double weight = 0.5;
  for (int j = 1; j <= 32; ++j, weight /= 2) {
    for (std::size_t i = 0; i < together; ++i) {
      // dist(2t) follows from dist(t), with no rounding error.
      const V doubled = distances[i] + distances[i];
      distances[i] = hn::Min(doubled, all(1.0) - doubled);
      totals[i] = hn::MulAdd(distances[i], all(weight), totals[i]);
    }
  }
  return totals;
}

inline V katsuura(Coordinates z, double exponent) {
  constexpr std::size_t run = 32;  // a product of this many factors cannot overflow
  V logarithm = hn::Zero(d);
  for (std::size_t start = 0; start < z.size; start += run) {
    const Coordinates part = z.slice(start, std::min(run, z.size - start));
    V product = all(1.0);
    for (std::size_t first = 0; first < part.size; first += together) {
      const std::array<V, together> sums = sawtooth_sums(part, first);
      for (std::size_t i = 0; i < together; ++i) {
        product = product * hn::MulAdd(all(start + first + i + 1), sums[i], all(1.0));
      }
    }
    logarithm = logarithm + hn::Log(d, product);
  }
  return all(10.0) / square(all(z.size)) * hn::Expm1(d, all(exponent) * logarithm);
}

HWY_INLINE V pair_squares(V a, V b) { return hn::MulAdd(a, a, b * b); }

inline V schaffer_f6(Coordinates z) {
  const auto q = [&](std::size_t i) { return pair_squares(z[i], z.next(i)); };
  return sum_in_stages(
      z.size, [&](std::size_t i) { return hn::Sqrt(q(i)); },
      [](std::size_t /*i*/, V root) { return sin_squared(root); },
      [&](std::size_t i, V wave) {
        return all(0.5) + (wave - all(0.5)) / square(hn::MulAdd(all(0.001), q(i), all(1.0)));
      });
}

/// Σ q^(1/4) · (1 + wave(50 q^(1/10))) over the first pairs of the ring, q being a pair's squares.
template <class Wave>
HWY_INLINE V schaffer_sum(Coordinates z, std::size_t pairs, Wave wave) {
  const auto q = [&](std::size_t i) { return pair_squares(z[i], z.next(i)); };
  return sum_in_stages(
      pairs, [&](std::size_t i) { return hn::Log(d, q(i)); },
      [&](std::size_t i, V logarithm) {
        return hn::IfThenZeroElse(q(i) == hn::Zero(d), hn::Exp(d, all(0.05) * logarithm));
      },
      [&](std::size_t /*i*/, V twentieth) {
        const V tenth = square(twentieth);
        return square(tenth) * twentieth * (all(1.0) + wave(all(50.0) * tenth));
      });
}

inline V schaffer_f7(Coordinates z) {
  const V total = schaffer_sum(z, z.size - 1, [](V angle) { return sin_squared(angle); });
  return square(total / all(std::max<std::size_t>(z.size - 1, 1)));
}

inline V schaffer_2(Coordinates z) {
  return schaffer_sum(z, z.size, [](V angle) { return hn::Max(sin(angle), all(-1.0)); });
}

/// Rounds z in place.
inline Coordinates stepped(Coordinates z) {
  for (std::size_t i = 0; i < z.size; ++i) z.set(i, halves_if_far(z[i], z[i]));
  return z;
}

inline V alpine(Coordinates z) {
  return sum(z.size, [&](std::size_t i) { return hn::Abs(z[i] * (sin(z[i]) + all(0.1))); });
}

inline V bohachevsky(Coordinates z) {
  V cosine = cos_2pi(all(1.5) * z[0]);
  return sum(z.size - 1, [&](std::size_t i) {
    const V previous = cosine;
    cosine = cos_2pi(all(1.5) * z[i + 1]);
    return square(z[i]) + all(2.0) * square(z[i + 1]) + all(0.3) * (all(1.0) - previous * cosine);
  });
}

inline V salomon(Coordinates z) {
  const V radius = hn::Sqrt(sphere(z));
  return hn::MulAdd(all(0.1), radius, all(2.0) * sin_pi_squared(radius));
}

/// e²(1 + height · sin²(π · angle)), the term of the Levy family.
HWY_INLINE V levy_term(V e, double height, V angle) {
  return square(e) * hn::MulAdd(all(height), sin_pi_squared(angle), all(1.0));
}

inline V levy(Coordinates z) {
  const auto e = [&](std::size_t i) { return (z[i] - all(1.0)) * all(0.25); };  // w − 1
  const std::size_t last = z.size - 1;
  return sin_pi_squared(e(0)) +
         sum(last, [&](std::size_t i) { return levy_term(e(i), 10, e(i) + all(1 / pi)); }) +
         levy_term(e(last), 1, all(2.0) * e(last));
}

inline V penalty_beyond(Coordinates z, double limit) {
  return all(100.0) * sum(z.size, [&](std::size_t i) {
           return square(square(hn::Max(hn::Abs(z[i]) - all(limit), hn::Zero(d))));
         });
}

inline V levy_montalvo_1(Coordinates z) {
  const auto e = [&](std::size_t i) { return (z[i] + all(1.0)) * all(0.25); };  // y − 1
  const std::size_t last = z.size - 1;
  const V total = all(10.0) * sin_pi_squared(e(0)) +
                  sum(last, [&](std::size_t i) { return levy_term(e(i), 10, e(i + 1)); }) +
                  square(e(last));
  return all(pi) / all(z.size) * total + penalty_beyond(z, 10);
}

inline V levy_montalvo_2(Coordinates z) {
  const auto e = [&](std::size_t i) { return z[i] - all(1.0); };
  const std::size_t last = z.size - 1;
  const V total =
      all(10.0) * sin_pi_squared(all(3.0) * e(0)) +
      sum(last, [&](std::size_t i) { return levy_term(e(i), 1, all(3.0) * e(i + 1)); }) +
      levy_term(e(last), 1, all(2.0) * e(last));
  return all(0.1) * total + penalty_beyond(z, 5);
}

}  // namespace deft::suites::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
