#include "suites/kernel.hpp"

#include <algorithm>
#include <array>
#include <cmath>

// Highway compiles this file again for each vector target.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "suites/kernel.cpp"
#include <hwy/foreach_target.h>

#include "suites/term-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace deft::suites::HWY_NAMESPACE {

/// Turns up to `lanes` rows into coordinates. The last row fills any lanes left over.
HWY_INLINE void load_points(ConstRows points, Coordinates x) {
  std::array<const double*, lanes> rows;
  const auto find_rows = [&](std::size_t last) {
    for (std::size_t i = 0; i < lanes; ++i) rows[i] = points[std::min(i, last)].data();
  };
  // With a constant, the usual case needs no comparisons.
  points.size() == lanes ? find_rows(lanes - 1) : find_rows(points.size() - 1);
  for (std::size_t first = 0; first < points.dimension(); first += lanes) {
    std::array<V, lanes> block;
    for (std::size_t i = 0; i < lanes; ++i) block[i] = hn::Load(d, rows[i] + first);
#if HWY_TARGET != HWY_SCALAR
    // Separating even from odd entries log2(lanes) times transposes a square.
    for (std::size_t round = 1; round < lanes; round *= 2) {
      const auto before = block;
      for (std::size_t i = 0; i < lanes / 2; ++i) {
        block[i] = hn::ConcatEven(d, before[2 * i + 1], before[2 * i]);
        block[lanes / 2 + i] = hn::ConcatOdd(d, before[2 * i + 1], before[2 * i]);
      }
    }
#endif
    for (std::size_t i = 0; i < lanes; ++i) x.set(first + i, block[i]);
  }
}

void store_values(V values, std::span<Fitness> results) {
  if (results.size() == lanes) {
    static_assert(sizeof(Fitness) == 2 * sizeof(double));
    return hn::StoreInterleaved2(values, hn::Zero(d), d, reinterpret_cast<double*>(results.data()));
  }
  std::array<double, lanes> stored{};
  hn::StoreU(values, d, stored.data());
  for (std::size_t i = 0; i < results.size(); ++i) results[i] = {stored[i]};
}

void apply_prelude(const Landscape& landscape, std::size_t dimension, Coordinates x) {
  if (landscape.prelude == Landscape::Prelude::sines_and_cosines) {
    for (std::size_t j = 0; j < dimension; ++j) {
      x.set(dimension + j, cos(x[j]));
      x.set(j, sin(x[j]));
    }
  } else if (landscape.prelude == Landscape::Prelude::round_to_halves) {
    const Vector& optimum = landscape.components.front().shift;
    for (std::size_t j = 0; j < dimension; ++j) {
      x.set(j, halves_if_far(x[j], x[j] - all(optimum[j])));
    }
  }
}

/// z = A·y + d
void multiply(const Component& component, Coordinates y, Coordinates z) {
  const double* entry = component.bands.data();
  for (std::size_t first = 0; first < component.rows; first += Component::band) {
    std::array<V, Component::band> sums;
    for (V& total : sums) total = hn::Zero(d);
    for (std::size_t c = 0; c < y.size; ++c) {
      const V column = y[c];
      for (V& total : sums) total = hn::MulAdd(all(*entry++), column, total);
    }
    for (std::size_t r = 0; r < Component::band; ++r) {
      z.set(first + r, sums[r] + all(component.offsets[first + r]));
    }
  }
}

void subtract_shift(const Component& component, Coordinates x, Coordinates y) {
  const double* shift = component.shift.data();
  HWY_UNROLL(4)
  for (std::size_t j = 0; j < x.size; ++j) y.set(j, x[j] - all(shift[j]));
}

/// From y = x − o. The shift comes before the product, so the optimum maps to d exactly.
V height_of(const Component& component, Coordinates y, Coordinates z) {
  multiply(component, y, z);
  const Coordinates rest = z.slice(component.rows, component.diagonal.size());
  const double* diagonal = component.diagonal.data();
  const V offset = all(component.diagonal_offset);
  HWY_UNROLL(4)
  for (std::size_t j = 0; j < rest.size; ++j)
    rest.set(j, hn::MulAdd(all(diagonal[j]), y[j], offset));
  if (component.rows + rest.size == 0) z = y;
  V total = hn::Zero(d);
  for (const Term& term : component.terms) total = total + value_of(term, z);
  return total * all(component.factor);
}

V raw_weight(Landscape::Blend blend, double sigma, Coordinates y) {
  const V q = sphere(y);
  const V weight = hn::Exp(d, q * all(-1 / (2 * static_cast<double>(y.size) * sigma * sigma)));
  if (blend == Landscape::Blend::cec2005) return weight;
  return hn::IfThenElse(q == hn::Zero(d), all(1e99), weight / hn::Sqrt(q));
}

/// CEC2005 lets the nearest component crowd out the others.
void damp(std::span<V> weights) {
  V largest = hn::Zero(d);
  for (const V weight : weights) largest = hn::Max(largest, weight);
  const V damping = all(1.0) - whole_power(largest, 10);
  for (V& weight : weights) weight = hn::IfThenElse(weight == largest, weight, weight * damping);
}

struct Values {
  V total;
  V last_component;  ///< the part of the total that is the last component's height
};

Values values_of(const Landscape& landscape, Coordinates x, Coordinates y, Coordinates z) {
  if (landscape.blend == Landscape::Blend::single) {
    subtract_shift(landscape.components.front(), x, x);
    const V height = height_of(landscape.components.front(), x, z);
    return {height, height};
  }
  const std::size_t count = landscape.components.size();
  std::array<V, max_components> heights;
  std::array<V, max_components> weights;
  for (std::size_t k = 0; k < count; ++k) {
    subtract_shift(landscape.components[k], x, y);
    weights[k] = raw_weight(landscape.blend, landscape.components[k].sigma, y);
    heights[k] = height_of(landscape.components[k], y, z);
  }
  if (landscape.blend == Landscape::Blend::cec2005) damp(std::span(weights).first(count));
  const V all_weights = sum(count, [&](std::size_t k) { return weights[k]; });
  const auto too_far = all_weights == hn::Zero(d);
  for (std::size_t k = 0; k < count; ++k) {
    weights[k] = hn::IfThenElse(too_far, all(1.0), weights[k]) /
                 hn::IfThenElse(too_far, all(count), all_weights);
  }
  return {sum(count, [&](std::size_t k) { return weights[k] * (heights[k] + all(100 * k)); }),
          weights[count - 1] * heights[count - 1]};
}

double with_noise(const Landscape& landscape, double total, double last_component, Random& random) {
  const double level = landscape.noise_level;
  if (landscape.noise == Landscape::Noise::additive) return total + level * random.uniform();
  const double xi = random.normal();
  if (landscape.noise == Landscape::Noise::proportional) return total * (1 + level * std::abs(xi));
  return total + last_component * ((1 + level * xi) / (1 + level * random.normal()) - 1);
}

void evaluate_batch(const Landscape& landscape, ConstRows points, std::span<Fitness> results,
                    Random* noise) {
  const std::size_t size = landscape.components.front().shift.size();
  const std::size_t room = 2 * padded(points.dimension()) + Component::band;
  thread_local Matrix scratch(0, row_block);
  scratch.resize(3 * room);
  const Coordinates x{scratch[0].data(), size};
  const Coordinates y{scratch[room].data(), size};
  const Coordinates z{scratch[2 * room].data(), room};
  if (landscape.noise == Landscape::Noise::none) noise = nullptr;

  for (std::size_t first = 0; first < points.size(); first += lanes) {
    const std::size_t count = std::min(lanes, points.size() - first);
    load_points(points.slice(first, count), x);
    apply_prelude(landscape, points.dimension(), x);
    const Values values = values_of(landscape, x, y, z);
    store_values(values.total, results.subspan(first, count));
    if (noise == nullptr) continue;
    std::array<double, lanes> last{};
    hn::StoreU(values.last_component, d, last.data());
    for (std::size_t i = 0; i < count; ++i) {
      double& value = results[first + i].value;
      value = with_noise(landscape, value, last[i], *noise);
    }
  }
}

}  // namespace deft::suites::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace deft::suites {

HWY_EXPORT(evaluate_batch);

void evaluate(const Landscape& landscape, ConstRows points, std::span<Fitness> results,
              Random* noise) {
  HWY_DYNAMIC_DISPATCH(evaluate_batch)(landscape, points, results, noise);
}

}  // namespace deft::suites
#endif
