#include "core/formulas/point_writer.hpp"

#include <bit>
#include <cmath>
#include <cstdint>
#include <numeric>

namespace deft::formulas {
namespace {

constexpr std::size_t most_terms = 4;
constexpr std::size_t most_rows = 64;

bool is_difference_of_members(const Value* value) {
  return value->is("-") && value->operands[0]->shape == Shape::member &&
         value->operands[1]->shape == Shape::member;
}

/// Whether each lane takes one of two points as a whole.
bool is_choice(const Value* value) {
  return !value->is_number() && value->operation != nullptr && value->operation->name == "?" &&
         value->operands[0]->is_number();
}

/// Whether no number is NaN or infinite, in vector code.
bool all_finite(const double* numbers, std::size_t count) {
  std::int64_t bits = 0;  // of 0·x, which is 0 or NaN
  vectorised([&bits, numbers, count] {
    std::int64_t any = 0;
    for (std::size_t i = 0; i < count; ++i) any |= std::bit_cast<std::int64_t>(0 * numbers[i]);
    bits = any;
  });
  return (bits & INT64_MAX) == 0;
}

/// Writes the listed rows, of which row i is lane `first_lane + i`. Those that take the same branch
/// are written one after another, so that the processor can predict its way through the formula.
void write_by_branch(const Value& point, std::span<std::size_t> list, Rows rows,
                     std::size_t first_lane) {
  if (!is_choice(&point) || list.size() < 2) {
    for (const std::size_t i : list) point.write(first_lane + i, rows[i].data());
    return;
  }
  std::array<std::size_t, most_rows> others;
  std::size_t taken = 0;
  for (std::size_t seen = 0; seen < list.size(); ++seen) {
    const std::size_t i = list[seen];
    list[taken] = others[seen - taken] = i;
    taken += (*point.operands[0])[first_lane + i] != 0 ? 1U : 0U;
  }
  write_by_branch(*point.operands[1], list.first(taken), rows, first_lane);
  write_by_branch(*point.operands[2], {others.data(), list.size() - taken}, rows, first_lane);
}

}  // namespace

PointWriter::PointWriter(TrialProgram& program, const char* key, const FusedMutation* mutation)
    : program_(program),
      mutation_(mutation),
      warning_(program.settings(), key, "such a coordinate is taken from the target") {
  program.declare(program.settings());
  point_ = program.compile_key(program.settings(), key, Want::point);
  program.warn_of_unused_declarations(program.settings());
  if (!program.has_archive()) {
    program.settings().warn_if_set({"archive", "archive_keeps", "archive_from", "archive_full"},
                                   "no donor is drawn from the archive; give one 'from: both'");
  }
  find_sums(point_);
}

void PointWriter::find_sums(Value* point) {
  if (sums_.contains(point)) return;
  program_.make_writable(point);
  Sum& sum = sums_[point];
  if (!split_into_terms(point, sum) || sum.terms.size() > most_terms) sum.terms.clear();
  if (!is_choice(point)) return;
  find_sums(point->operands[1]);
  find_sums(point->operands[2]);
}

bool PointWriter::split_into_terms(Value* point, Sum& sum) {
  if (point->shape == Shape::member) {
    sum.base = point;
    return true;
  }
  if (!point->is("+") || !point->operands[1]->is("*")) return false;
  Value* factor = point->operands[1]->operands[0];
  Value* difference = point->operands[1]->operands[1];
  if (!factor->is_number()) std::swap(factor, difference);
  if (!factor->is_number() || !is_difference_of_members(difference) ||
      !split_into_terms(point->operands[0], sum)) {
    return false;
  }
  if (sum.terms.size() > most_terms) return false;
  sum.terms.push_back({program_.as_column(factor)->numbers.data(),
                       difference->operands[0]->members.data(),
                       difference->operands[1]->members.data()});
  return true;
}

const PointWriter::Sum& PointWriter::sum_for(Lanes lanes) const {
  const Value* point = point_;
  while (is_choice(point)) {
    const Value& test = *point->operands[0];
    const bool holds_first = test[lanes.first] != 0;
    std::size_t k = test.varies() ? lanes.first : lanes.end();
    while (k < lanes.end() && (test[k] != 0) == holds_first) ++k;
    if (k < lanes.end()) break;
    point = point->operands[holds_first ? 1 : 2];
  }
  return sums_.at(point);
}

void PointWriter::write(const Brood& brood) {
  const Lanes lanes = program_.take(brood);
  const Sum& sum = sum_for(lanes);
  const bool is_finite = std::ranges::all_of(sum.terms, [&](const Term& term) {
    return all_finite(term.factors + lanes.first, lanes.count);
  });
  switch (is_finite ? sum.terms.size() : 0) {
    case 1:
      return write_sum<1>(sum, brood, lanes);
    case 2:
      return write_sum<2>(sum, brood, lanes);
    case 3:
      return write_sum<3>(sum, brood, lanes);
    case most_terms:
      return write_sum<most_terms>(sum, brood, lanes);
    default:
      return write_rows(brood, lanes);
  }
}

template <std::size_t count>
void PointWriter::write_sum(const Sum& sum, const Brood& brood, Lanes lanes) const {
  std::array<Term, count> terms{};
  std::copy_n(sum.terms.begin(), count, terms.begin());
  const auto sum_of = [terms, bases = sum.base->members.data(),
                       first = lanes.first](std::size_t i) {
    const std::size_t k = first + i;
    const auto step = [k](const Term& term) {
      return term.factors[k] * (term.plus[k]->x - term.minus[k]->x);
    };
    return std::apply([&](const auto&... each) { return (bases[k]->x + ... + step(each)); }, terms);
  };
  mutation_ != nullptr ? mutation_->set_mutants(brood, sum_of) : brood.set_each(sum_of);
}

void PointWriter::write_rows(const Brood& brood, Lanes lanes) {
  const Rows rows = brood.points;
  // So many rows are checked while they are in the first-level cache.
  const std::size_t tile = std::clamp<std::size_t>(2048 / padded(rows.dimension()), 1, most_rows);
  std::array<std::size_t, most_rows> list;
  for (std::size_t first = 0; first < lanes.count; first += tile) {
    const std::size_t end = std::min(first + tile, lanes.count);
    std::iota(list.begin(), list.begin() + (end - first), first);
    write_by_branch(*point_, {list.data(), end - first}, rows, lanes.first);
    if (all_finite(rows[first].data(), (end - first) * padded(rows.dimension()))) continue;
    warning_.warn();
    for (std::size_t i = first; i < end; ++i) {
      assign(rows[i], Computed([y = Point(rows[i]), x = brood.target(i)](std::size_t j) {
               return std::isfinite(y[j]) ? y[j] : x[j];
             }));
    }
  }
}

}  // namespace deft::formulas
