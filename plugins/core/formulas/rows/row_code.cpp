#include "core/formulas/rows/row_code.hpp"

#include <deft/vector.hpp>

#include <array>
#include <utility>

// Highway compiles this file again for each vector target.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/formulas/rows/row_code.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace deft::formulas::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
constexpr hn::ScalableTag<double> d;
constexpr std::size_t lanes = hn::MaxLanes(d);
using V = hn::Vec<decltype(d)>;
using Mask = hn::Mask<decltype(d)>;

HWY_INLINE V one_if(Mask holds) { return hn::IfThenElseZero(holds, hn::Set(d, 1)); }
HWY_INLINE V one_unless(Mask holds) { return hn::IfThenZeroElse(holds, hn::Set(d, 1)); }
HWY_INLINE Mask is_zero(V a) { return a == hn::Zero(d); }

template <Code code>
HWY_INLINE V result_of(V a, V b) {
  if constexpr (code == Code::add) return a + b;
  if constexpr (code == Code::subtract) return a - b;
  if constexpr (code == Code::subtract_from) return b - a;
  if constexpr (code == Code::multiply) return a * b;
  if constexpr (code == Code::divide) return a / b;
  if constexpr (code == Code::divide_into) return b / a;
  if constexpr (code == Code::less) return one_if(a < b);
  if constexpr (code == Code::at_most) return one_if(a <= b);
  if constexpr (code == Code::greater) return one_if(a > b);
  if constexpr (code == Code::at_least) return one_if(a >= b);
  if constexpr (code == Code::equal) return one_if(a == b);
  if constexpr (code == Code::unequal) return one_unless(a == b);
  if constexpr (code == Code::both) return one_unless(hn::Or(is_zero(a), is_zero(b)));
  if constexpr (code == Code::either) return one_unless(hn::And(is_zero(a), is_zero(b)));
  if constexpr (code == Code::least) return hn::IfThenElse(hn::Or(b < a, hn::IsNaN(b)), b, a);
  if constexpr (code == Code::greatest) return hn::IfThenElse(hn::Or(b > a, hn::IsNaN(b)), b, a);
  return b;
}

/// Its vectors are named only by the constants `i`, so the compiler keeps them in registers.
template <class Sequence>
class Accumulator;

template <std::size_t... i>
class Accumulator<std::index_sequence<i...>> {
 public:
  HWY_INLINE void carry_out(const Instruction& step, const double* const* operands) {
    const double* b = operands[step.operand];
    // clang-format off
    switch (step.code) {
      case Code::load: return combine<Code::load>(step, b);
      case Code::add: return combine<Code::add>(step, b);
      case Code::subtract: return combine<Code::subtract>(step, b);
      case Code::subtract_from: return combine<Code::subtract_from>(step, b);
      case Code::multiply: return combine<Code::multiply>(step, b);
      case Code::divide: return combine<Code::divide>(step, b);
      case Code::divide_into: return combine<Code::divide_into>(step, b);
      case Code::less: return combine<Code::less>(step, b);
      case Code::at_most: return combine<Code::at_most>(step, b);
      case Code::greater: return combine<Code::greater>(step, b);
      case Code::at_least: return combine<Code::at_least>(step, b);
      case Code::equal: return combine<Code::equal>(step, b);
      case Code::unequal: return combine<Code::unequal>(step, b);
      case Code::both: return combine<Code::both>(step, b);
      case Code::either: return combine<Code::either>(step, b);
      case Code::least: return combine<Code::least>(step, b);
      case Code::greatest: return combine<Code::greatest>(step, b);
      case Code::negate: ((a_[i] = hn::Neg(a_[i])), ...); return;
      case Code::absolute: ((a_[i] = hn::Abs(a_[i])), ...); return;
      case Code::choose: return choose(b, operands[step.second]);
      case Code::save: return store(const_cast<double*>(b));
    }
    // clang-format on
  }

  /// Clears all but the first `count` numbers. Only the last block can have others.
  HWY_INLINE void keep_first(std::size_t count) {
    static constexpr std::array<double, 2 * row_block> ones{1, 1, 1, 1, 1, 1, 1, 1};
    constexpr std::size_t last_block = sizeof...(i) * lanes - row_block;
    const double* kept = ones.data() + (last_block + row_block - count);
    ((a_[i] = i * lanes < last_block
                  ? a_[i]
                  : hn::IfThenZeroElse(is_zero(hn::LoadU(d, kept + i * lanes % row_block)), a_[i])),
     ...);
  }

  HWY_INLINE void store(double* row) const { (hn::StoreU(a_[i], d, row + i * lanes), ...); }

 private:
  template <Code code>
  HWY_INLINE void combine(const Instruction& step, const double* b) {
    if (step.has_number) {
      const V number = hn::Set(d, *b);
      ((a_[i] = result_of<code>(a_[i], number)), ...);
    } else {
      ((a_[i] = result_of<code>(a_[i], hn::LoadU(d, b + i * lanes))), ...);
    }
  }

  HWY_INLINE void choose(const double* then, const double* otherwise) {
    ((a_[i] = hn::IfThenElse(is_zero(a_[i]), hn::LoadU(d, otherwise + i * lanes),
                             hn::LoadU(d, then + i * lanes))),
     ...);
  }

  V a_[sizeof...(i)]{};  // NOLINT(modernize-avoid-c-arrays): std::array has no vector target
};

/// Works out `count` coordinates, which fill so many blocks.
template <std::size_t blocks>
HWY_INLINE void run_stretch(const RowCode& code, std::size_t count, double* row) {
  Accumulator<std::make_index_sequence<blocks * row_block / lanes>> accumulator;
  const double* const* operands = code.operands.data();
  for (const Instruction& step : code.instructions) accumulator.carry_out(step, operands);
  accumulator.keep_first(count);
  accumulator.store(row);
}

void run_stretches(const RowCode& code, double* row) {
  static_assert(stretch == 4 * row_block);
  for (std::size_t left = code.dimension;; left -= stretch, row += stretch) {
    if (left <= row_block) return run_stretch<1>(code, left, row);
    if (left <= 2 * row_block) return run_stretch<2>(code, left, row);
    if (left <= 3 * row_block) return run_stretch<3>(code, left, row);
    run_stretch<4>(code, left < stretch ? left : stretch, row);
    if (left <= stretch) return;
    for (const double*& operand : code.operands.first(code.rows)) operand += stretch;
  }
}

}  // namespace

RunCode own_runner() { return run_stretches; }

}  // namespace deft::formulas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace deft::formulas {

HWY_EXPORT(own_runner);

RunCode code_runner() { return HWY_DYNAMIC_DISPATCH(own_runner)(); }

}  // namespace deft::formulas
#endif
