#include "core/formulas/point_writer.hpp"

#include <cmath>

namespace deft::formulas {
namespace {

constexpr std::size_t most_terms = 4;

bool is_difference_of_members(const Value* value) {
  return value->is("-") && value->operands[0]->shape == Shape::member &&
         value->operands[1]->shape == Shape::member;
}

/// Whether no number is NaN or infinite, in vector code.
bool all_finite(const double* numbers, std::size_t count) {
  double zero = 0;
#pragma omp simd reduction(+ : zero)
  for (std::size_t i = 0; i < count; ++i) zero += 0 * numbers[i];
  return zero == 0;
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
  if (!split_into_terms(point_) || terms_.size() > most_terms) terms_.clear();
  program.make_writable(point_);
}

bool PointWriter::split_into_terms(Value* point) {
  if (point->shape == Shape::member) {
    base_ = point;
    return true;
  }
  if (!point->is("+") || !point->operands[1]->is("*")) return false;
  Value* factor = point->operands[1]->operands[0];
  Value* difference = point->operands[1]->operands[1];
  if (!factor->is_number()) std::swap(factor, difference);
  if (!factor->is_number() || !is_difference_of_members(difference) ||
      !split_into_terms(point->operands[0])) {
    return false;
  }
  if (terms_.size() > most_terms) return false;
  terms_.push_back({program_.as_column(factor)->numbers.data(),
                    difference->operands[0]->members.data(),
                    difference->operands[1]->members.data()});
  return true;
}

void PointWriter::write(const Brood& brood) {
  const Lanes lanes = program_.take(brood);
  switch (factors_are_finite(lanes) ? terms_.size() : 0) {
    case 1:
      return write_sum<1>(brood, lanes);
    case 2:
      return write_sum<2>(brood, lanes);
    case 3:
      return write_sum<3>(brood, lanes);
    case most_terms:
      return write_sum<most_terms>(brood, lanes);
    default:
      return write_rows(brood, lanes);
  }
}

bool PointWriter::factors_are_finite(Lanes lanes) const {
  return std::all_of(terms_.begin(), terms_.end(), [&](const Term& term) {
    return all_finite(term.factors + lanes.first, lanes.count);
  });
}

template <std::size_t count>
void PointWriter::write_sum(const Brood& brood, Lanes lanes) const {
  std::array<Term, count> terms{};
  std::copy_n(terms_.begin(), count, terms.begin());
  const auto sum_of = [terms, bases = base_->members.data(), first = lanes.first](std::size_t i) {
    const std::size_t k = first + i;
    const auto step = [k](const Term& term) {
      return term.factors[k] * (term.plus[k]->x - term.minus[k]->x);
    };
    return std::apply([&](const auto&... each) { return (bases[k]->x + ... + step(each)); }, terms);
  };
  mutation_ != nullptr ? mutation_->set_mutants(brood, sum_of) : brood.set_each(sum_of);
}

void PointWriter::write_rows(const Brood& brood, Lanes lanes) {
  for (std::size_t i = 0; i < lanes.count; ++i) {
    const std::span<double> row = brood.points[i];
    if (point_->write(lanes.first + i, row.data()) || all_finite(row.data(), row.size())) continue;
    warning_.warn();
    for (std::size_t j = 0; j < row.size(); ++j) {
      if (!std::isfinite(row[j])) row[j] = brood.target(i)[j];
    }
  }
}

}  // namespace deft::formulas
