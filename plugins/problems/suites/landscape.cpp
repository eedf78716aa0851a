#include "problems/suites/landscape.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numbers>
#include <numeric>
#include <utility>

namespace deft::suites {
namespace {

/// `entry(i)` for i = 1 … count.
template <class Entry>
Vector tabulate(std::size_t count, Entry entry) {
  Vector entries;
  for (std::size_t i = 1; i <= count; ++i) entries.push_back(entry(static_cast<double>(i)));
  return entries;
}

Vector lunacek_constants(double n) {
  // The formula makes s negative for n = 1, which only generated instances can have.
  const double s = 1 - 1 / (2 * std::sqrt(std::max(n, 2.0) + 20) - 8.2);
  const double mu0 = 2.5;
  return {s, mu0 + std::sqrt((mu0 * mu0 - 1) / s)};
}

Vector constants_of(Base base, std::size_t count) {
  const auto n = static_cast<double>(count);
  const double steps = std::max(n - 1, 1.0);
  switch (base) {
    case Base::elliptic:
      return tabulate(count, [&](double i) { return std::pow(10.0, 6 * (i - 1) / steps); });
    case Base::bent_cigar:
      return tabulate(count, [](double i) { return i == 1 ? 1 : 1e6; });
    case Base::discus:
      return tabulate(count, [](double i) { return i == 1 ? 1e6 : 1; });
    case Base::sum_of_squares:
    case Base::quartic:
      return tabulate(count, [](double i) { return i; });
    case Base::zakharov:
      return tabulate(count, [](double i) { return i / 2; });
    case Base::zakharov_unweighted:
      return tabulate(count, [](double) { return 0.5; });
    case Base::different_powers:
      return tabulate(count, [&](double i) { return 2 + 4 * (i - 1) / steps; });
    case Base::griewank:
      return tabulate(count, [](double i) { return 1 / (2 * std::numbers::pi * std::sqrt(i)); });
    case Base::katsuura:
      return {10 / std::pow(n, 1.2)};
    case Base::lunacek_funnels:
      return lunacek_constants(n);
    default:
      return {};
  }
}

std::vector<Affine::Row> rows_of(const Table& matrix, double scale, double offset) {
  std::vector<Affine::Row> rows;
  rows.reserve(matrix.size());
  for (const Vector& entries : matrix) rows.push_back({entries, scale, offset});
  return rows;
}

Affine::Band band_of(std::span<const Affine::Row> rows, std::span<const std::size_t> places) {
  Affine::Band band{};
  band.height = places.size();
  std::ranges::copy(places, band.places.begin());
  for (std::size_t i = 0; i < places.size(); ++i) band.offsets[i] = rows[places[i]].offset;
  for (std::size_t c = 0; c < rows.front().entries.size(); ++c) {
    const auto entry = [&](std::size_t r) { return rows[r].scale * rows[r].entries[c]; };
    if (std::ranges::all_of(places, [&](std::size_t r) { return entry(r) == 0; })) continue;
    band.columns.push_back(c);
    std::ranges::transform(places, std::back_inserter(band.entries), entry);
  }
  return band;
}

std::size_t first_column(const Affine::Row& row) {
  const auto first = std::ranges::find_if(row.entries, [](double each) { return each != 0; });
  return static_cast<std::size_t>(first - row.entries.begin());
}

/// How many rows, from the first in `order` on, begin in a column where that one has a number.
std::size_t block_size(std::span<const Affine::Row> rows, std::span<const std::size_t> order) {
  const std::span<const double> leader = rows[order.front()].entries;
  const auto end = std::find_if(order.begin() + 1, order.end(), [&](std::size_t r) {
    const std::size_t c = first_column(rows[r]);
    return c == leader.size() || leader[c] == 0;
  });
  return static_cast<std::size_t>(end - order.begin());
}

}  // namespace

Term::Term(Base function, std::size_t start, std::size_t size)
    : base(function), first(start), count(size), constants(constants_of(function, size)) {}

Affine::Affine(std::span<const Row> given) : rows(given.size()) {
  std::vector<std::size_t> order(rows);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t r) { return first_column(given[r]); });
  for (std::span<const std::size_t> rest = order; !rest.empty();) {
    // A block that is too high for one band is divided evenly.
    const std::size_t size = block_size(given, rest);
    const std::size_t count = (size + most_rows - 1) / most_rows;
    for (std::size_t b = 0; b < count; ++b) {
      const std::size_t first = b * size / count;
      bands.push_back(band_of(given, rest.subspan(first, (b + 1) * size / count - first)));
    }
    rest = rest.subspan(size);
  }
}

Affine::Affine(const Table& matrix, double scale, double offset)
    : Affine(rows_of(matrix, scale, offset)) {}

Component simple(Base base, Vector shift, const Table& matrix, double scale, double offset) {
  Component component;
  component.map = Affine(matrix, scale, offset);
  if (matrix.empty() && (scale != 1 || offset != 0)) {
    component.diagonal.assign(shift.size(), scale);
    component.diagonal_offset = offset;
  }
  component.terms.emplace_back(base, 0, matrix.empty() ? shift.size() : matrix.size());
  component.shift = std::move(shift);
  return component;
}

}  // namespace deft::suites
