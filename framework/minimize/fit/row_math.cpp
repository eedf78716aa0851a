#include "minimize/fit/row_math.hpp"

#include <algorithm>
#include <array>
#include <limits>

// Highway compiles this file again for each vector target.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "minimize/fit/row_math.cpp"
#include <hwy/foreach_target.h>

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace deft::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::ScalableTag<double>;
using Vector = hn::Vec<Tag>;

struct Exponential {
  static Vector of(Vector x) { return hn::Exp(Tag(), x); }
};
struct Logarithm {
  static Vector of(Vector x) { return hn::Log(Tag(), x); }
};
struct Sine {
  static Vector of(Vector x) { return hn::Sin(Tag(), x); }
};
struct Cosine {
  static Vector of(Vector x) { return hn::Cos(Tag(), x); }
};

template <class Function>
bool apply_within(double least, double most, const double* numbers, double* results,
                  std::size_t count) {
  const Tag d;
  std::array<double, 8> rest{};
  for (std::size_t i = 0; i < count; i += hn::Lanes(d)) {
    const bool is_whole = i + hn::Lanes(d) <= count;
    if (!is_whole) {
      rest.fill(1);
      std::copy(numbers + i, numbers + count, rest.begin());
    }
    const Vector x = hn::LoadU(d, is_whole ? numbers + i : rest.data());
    if (!hn::AllTrue(d, hn::And(hn::Ge(x, hn::Set(d, least)), hn::Le(x, hn::Set(d, most)))))
      return false;
    hn::StoreU(Function::of(x), d, is_whole ? results + i : rest.data());
    if (!is_whole) std::copy_n(rest.begin(), count - i, results + i);
  }
  return true;
}

bool apply_named(std::string_view function, const double* numbers, double* results,
                 std::size_t count) {
  using Limits = std::numeric_limits<double>;
  if (function == "exp") return apply_within<Exponential>(-700, 700, numbers, results, count);
  if (function == "sin") return apply_within<Sine>(-39000, 39000, numbers, results, count);
  if (function == "cos") return apply_within<Cosine>(-39000, 39000, numbers, results, count);
  return (function == "ln" || function == "log") &&
         apply_within<Logarithm>(Limits::min(), Limits::max(), numbers, results, count);
}

}  // namespace deft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace deft {

HWY_EXPORT(apply_named);

bool apply_to_rows(std::string_view function, const double* numbers, double* results,
                   std::size_t count) {
  return HWY_DYNAMIC_DISPATCH(apply_named)(function, numbers, results, count);
}

}  // namespace deft
#endif
