// The elementary functions in vector code, for formulas over coordinates and over a fit's rows.
#include <deft/syntax.hpp>

#include <algorithm>
#include <array>
#include <limits>

// Highway compiles this file again for each vector target.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "host/formula/vector_forms.cpp"
#include <hwy/foreach_target.h>

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace deft::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::ScalableTag<double>;
using Vector = hn::Vec<Tag>;
using Arguments = std::array<const double*, 3>;
using Limits = std::numeric_limits<double>;

constexpr Tag d;
constexpr std::size_t lanes = hn::MaxLanes(d);
constexpr double largest_exponent = 700;
constexpr double largest_angle = 39000;

HWY_INLINE auto is_within(Vector x, double least, double most) {
  return hn::And(hn::Ge(x, hn::Set(d, least)), hn::Le(x, hn::Set(d, most)));
}

HWY_INLINE bool all_within(Vector x, double least, double most) {
  return hn::AllTrue(d, is_within(x, least, most));
}

/// Calls `step(x, y, result)` for each vector of the two lists, until it returns false.
template <class Step>
HWY_INLINE bool each_vector(double* results, const double* a, const double* b, std::size_t count,
                            Step step) {
  Vector result = hn::Zero(d);
  if (count < lanes) {
    std::array<std::array<double, lanes>, 3> padded{};
    for (std::size_t i = 0; count > 0 && i < lanes; ++i) {
      padded[0][i] = a[std::min(i, count - 1)];
      padded[1][i] = b[std::min(i, count - 1)];
    }
    if (!step(hn::LoadU(d, padded[0].data()), hn::LoadU(d, padded[1].data()), result)) return false;
    hn::StoreU(result, d, padded[2].data());
    std::copy_n(padded[2].begin(), count, results);
    return true;
  }
  // The last vector may overlap the one before it. It is read first, as `results` may be `a`.
  const std::size_t last = count - lanes;
  const Vector last_a = hn::LoadU(d, a + last);
  const Vector last_b = hn::LoadU(d, b + last);
  for (std::size_t i = 0; i < count; i += lanes) {
    const bool is_last = i >= last;
    if (!step(is_last ? last_a : hn::LoadU(d, a + i), is_last ? last_b : hn::LoadU(d, b + i),
              result))
      return false;
    hn::StoreU(result, d, results + std::min(i, last));
  }
  return true;
}

}  // namespace

bool vector_exp(double* results, const Arguments& in, std::size_t count) {
  return each_vector(results, in[0], in[0], count, [](Vector x, Vector, Vector& y) HWY_ATTR {
    y = hn::Exp(d, x);
    return all_within(x, -largest_exponent, largest_exponent);
  });
}

bool vector_log(double* results, const Arguments& in, std::size_t count) {
  return each_vector(results, in[0], in[0], count, [](Vector x, Vector, Vector& y) HWY_ATTR {
    y = hn::Log(d, x);
    return all_within(x, Limits::min(), Limits::max());
  });
}

bool vector_sin(double* results, const Arguments& in, std::size_t count) {
  return each_vector(results, in[0], in[0], count, [](Vector x, Vector, Vector& y) HWY_ATTR {
    y = hn::Sin(d, x);
    return all_within(x, -largest_angle, largest_angle);
  });
}

bool vector_cos(double* results, const Arguments& in, std::size_t count) {
  return each_vector(results, in[0], in[0], count, [](Vector x, Vector, Vector& y) HWY_ATTR {
    y = hn::Cos(d, x);
    return all_within(x, -largest_angle, largest_angle);
  });
}

// It is exp(p ln x), in two passes so that the processor overlaps more vectors. A whole power is
// left to the C library, whose result is exact where it can be.
bool vector_pow(double* results, const Arguments& in, std::size_t count) {
  const auto logarithms = [](Vector x, Vector p, Vector& y) HWY_ATTR {
    const auto vanishes = hn::And(x == hn::Zero(d), p > hn::Zero(d));
    y = hn::IfThenZeroElse(vanishes, p * hn::Log(d, x));
    const auto has_logarithm = hn::Or(vanishes, is_within(x, Limits::min(), Limits::max()));
    const auto is_in_range = hn::And(has_logarithm, hn::Abs(y) <= hn::Set(d, largest_exponent));
    return hn::AllTrue(d, hn::AndNot(p == hn::Round(p), is_in_range));
  };
  const auto powers = [](Vector exponent, Vector x, Vector& y) HWY_ATTR {
    y = hn::IfThenZeroElse(x == hn::Zero(d), hn::Exp(d, exponent));
    return true;
  };
  return each_vector(results, in[0], in[1], count, logarithms) &&
         each_vector(results, results, in[0], count, powers);
}

}  // namespace deft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace deft {

HWY_EXPORT(vector_exp);
HWY_EXPORT(vector_log);
HWY_EXPORT(vector_sin);
HWY_EXPORT(vector_cos);
HWY_EXPORT(vector_pow);

void approximate(const Operation& operation, double* results,
                 const std::array<const double*, 3>& arguments, std::size_t count) {
  const std::string_view name = operation.name;
  const auto form = name == "^" || name == "pow"    ? HWY_DYNAMIC_DISPATCH(vector_pow)
                    : name == "exp"                 ? HWY_DYNAMIC_DISPATCH(vector_exp)
                    : name == "ln" || name == "log" ? HWY_DYNAMIC_DISPATCH(vector_log)
                    : name == "sin"                 ? HWY_DYNAMIC_DISPATCH(vector_sin)
                    : name == "cos"                 ? HWY_DYNAMIC_DISPATCH(vector_cos)
                                                    : nullptr;
  if (form == nullptr || !form(results, arguments, count))
    operation.many(results, arguments, count);
}

}  // namespace deft
#endif
