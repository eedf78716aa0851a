#include "core/formulas/programs/candidate_program.hpp"

#include <array>
#include <cmath>

namespace deft::formulas {
namespace {

/// Sets `squares[k]` to the squared distance from `from` to member k. The sums have one order on
/// every vector target.
void squared_distances(const double* from, const Member* const* members, std::size_t count,
                       std::size_t dimension, double* squares) {
  const std::size_t whole = (dimension - 1) / row_block * row_block;
  std::array<double, row_block> last{};
  std::array<double, row_block> is_coordinate{};  // the padding may hold anything
  std::copy(from + whole, from + dimension, last.begin());
  std::fill_n(is_coordinate.begin(), dimension - whole, 1);
  alignas(64) std::array<std::array<double, row_block>, CandidateProgram::block> partial;
  for (std::size_t k = 0; k < count; ++k) {
    const double* to = members[k]->x.data();
    std::array<double, row_block> sums;
#pragma omp simd
    for (std::size_t i = 0; i < row_block; ++i) {
      const double step = to[whole + i] - last[i];
      sums[i] = is_coordinate[i] != 0 ? step * step : 0;
    }
    for (std::size_t j = 0; j < whole; j += row_block) {
#pragma omp simd
      for (std::size_t i = 0; i < row_block; ++i) {
        const double step = to[j + i] - from[j + i];
        sums[i] += step * step;
      }
    }
    partial[k] = sums;
  }
#pragma omp simd
  for (std::size_t k = 0; k < count; ++k) {
    const double* sums = partial[k].data();
    squares[k] =
        ((sums[0] + sums[4]) + (sums[2] + sums[6])) + ((sums[1] + sums[5]) + (sums[3] + sums[7]));
  }
}

bool is_draw(const std::string& word) {
  return word.starts_with("uniform") || word.starts_with("normal") || word.starts_with("cauchy");
}

}  // namespace

CandidateProgram::CandidateProgram(PopulationProgram& outer)
    : PopulationProgram(outer.run(), block, &outer, "") {
  share_limit();
  outer.note_that_it_sees_population();
  y_ = make(Shape::member);
  define(
      "y", Shape::member, [this] { return y_; }, HiddenBy::nobody);
  define_places();
  define(
      "norm", 1, 1,
      [this](BatchProgram& /*caller*/, Arguments arguments) {
        Value* fused = is_difference(arguments[0]) ? distances(arguments[0]) : nullptr;
        return fused != nullptr ? fused : norm_of(*this, arguments[0]);
      },
      Reach::nowhere);
}

void CandidateProgram::define_place() {
  define(
      "k", Shape::column,
      [this] {
        Value* place = column([this](std::size_t i) { return real(first_ + i + 1); });
        place_ = place;
        return place;
      },
      HiddenBy::nobody);
}

bool CandidateProgram::is_function_of_place(const Value* value,
                                            std::set<const Value*>& numbers) const {
  std::set<const Value*> seen;
  for (std::vector open{value}; !open.empty();) {
    const Value* next = open.back();
    open.pop_back();
    if (!seen.insert(next).second || next == place_ || next->shape == Shape::constant) continue;
    if (outer_numbers_.contains(next)) {
      numbers.insert(next);
    } else if (next->operation != nullptr) {
      open.insert(open.end(), next->operands.begin(), next->operands.end());
    } else {
      return false;
    }
  }
  return true;
}

void CandidateProgram::tabulate(const Value& value, MemberSpan list, std::size_t lane,
                                std::vector<double>& numbers) {
  numbers.resize(list.size());
  for_each_block(list, lane, [&](std::size_t first, std::size_t count) {
    if (value.shape != Shape::column)
      return void(std::fill_n(&numbers[first], count, nan_last(value[0])));
    vectorised([in = value.numbers.data(), out = &numbers[first], count] {
#pragma omp simd
      for (std::size_t i = 0; i < count; ++i) out[i] = nan_last(in[i]);
    });
  });
}

Value* CandidateProgram::import(Value* value) {
  uses_trial_ = uses_trial_ || value->varies();
  if (value->shape == Shape::single) outer_numbers_.insert(value);
  return from_lane(value, [this] { return lane_; });
}

std::optional<Value*> CandidateProgram::call(const Syntax& call) {
  if (is_sum_over_members(call.word)) return call_outside(call);
  if (is_draw(call.word) && has_function(call.word)) {
    if (call.word.ends_with("_g")) return call_outside(call);
    draws_ = true;
  }
  return PopulationProgram::call(call);
}

/// The length of the difference between an individual and a point that is the same for all of
/// them, in one pass. It is null for any other difference.
Value* CandidateProgram::distances(Value* difference) {
  Value* each = difference->operands[0];
  Value* fixed = difference->operands[1];
  if (fixed->varies()) std::swap(each, fixed);
  if (fixed->varies() || each->shape != Shape::member) return nullptr;
  Value* squares = like(each, make(Shape::column));
  step([each, fixed, out = squares->numbers.data(), dimension = run().dimension](Lanes lanes) {
    const double* from = fixed->row(0);
    vectorised([&] { squared_distances(from, each->members.data(), lanes.count, dimension, out); });
  });
  return operate("sqrt", squares);
}

}  // namespace deft::formulas
