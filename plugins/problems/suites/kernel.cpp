#include "problems/suites/kernel.hpp"

#include <algorithm>
#include <array>
#include <cmath>

// Highway compiles this file again for each vector target.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "problems/suites/kernel.cpp"
#include <hwy/foreach_target.h>

#include "problems/suites/batch-inl.hpp"
#include "problems/suites/term-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace deft::suites::HWY_NAMESPACE {

void apply_prelude(const Landscape& landscape, std::size_t dimension, Coordinates x) {
  if (landscape.preprocessing == Landscape::Preprocessing::sines_and_cosines) {
    for (std::size_t j = 0; j < dimension; ++j) {
      x.set(dimension + j, cos(x[j]));
      x.set(j, sin(x[j]));
    }
  } else if (landscape.preprocessing == Landscape::Preprocessing::round_to_halves) {
    const Vector& optimum = landscape.components.front().shift;
    for (std::size_t j = 0; j < dimension; ++j) {
      x.set(j, halves_if_far(x[j], x[j] - all(optimum[j])));
    }
  }
}

/// A component's height, from y = x − o. The shift comes before the product, so the optimum maps to
/// d exactly.
HWY_FLATTEN V height_of(const Component& component, Coordinates y, Coordinates z) {
  if (component.map.rows > 0) multiply(component.map, y, z);
  const Coordinates rest = z.slice(component.map.rows, component.diagonal.size());
  const double* diagonal = component.diagonal.data();
  const V offset = all(component.diagonal_offset);
  HWY_UNROLL(4)
  for (std::size_t j = 0; j < rest.size; ++j)
    rest.set(j, hn::MulAdd(all(diagonal[j]), y[j], offset));
  if (component.map.rows + rest.size == 0) z = y;
  V total = hn::Zero(d);
  for (const Term& term : component.terms) total = total + value_of(term, z);
  return total * all(component.factor);
}

/// `q` is the squared distance from the component's optimum.
HWY_INLINE V raw_weight(Landscape::Blend blend, double sigma, std::size_t dimension, V q) {
  const V weight = hn::Exp(d, q * all(-1 / (2 * static_cast<double>(dimension) * sigma * sigma)));
  if (blend == Landscape::Blend::cec2005) return weight;
  return hn::IfThenElse(q == hn::Zero(d), all(1e99), weight / hn::Sqrt(q));
}

/// CEC2005 lets the nearest component crowd out the others.
void damp(Coordinates weights) {
  V largest = hn::Zero(d);
  for (std::size_t k = 0; k < weights.size; ++k) largest = hn::Max(largest, weights[k]);
  const V damping = all(1.0) - whole_power(largest, 10);
  for (std::size_t k = 0; k < weights.size; ++k) {
    weights.set(k, hn::IfThenElse(weights[k] == largest, weights[k], weights[k] * damping));
  }
}

struct Values {
  V total;
  V last_component;  ///< the part of the total that is the last component's height
};

Values blend_of(const Landscape& landscape, Coordinates x, Coordinates y, Coordinates z) {
  const std::size_t count = landscape.components.size();
  HWY_ALIGN std::array<double, 2 * max_components * lanes> room;
  const Coordinates heights{room.data(), count};
  const Coordinates weights = heights.slice(count, count);
  for (std::size_t k = 0; k < count; ++k) {
    weights.set(k, sum(x.size, [=, shift = landscape.components[k].shift.data()](std::size_t j) {
                  const V difference = x[j] - all(shift[j]);
                  y.set(j, difference);
                  return square(difference);
                }));
    heights.set(k, height_of(landscape.components[k], y, z));
  }
  // In a loop of their own, the exponentials do not wait for each other.
  for (std::size_t k = 0; k < count; ++k) {
    weights.set(k, raw_weight(landscape.blend, landscape.components[k].sigma, x.size, weights[k]));
  }
  if (landscape.blend == Landscape::Blend::cec2005) damp(weights);
  const V all_weights = sum(count, [&](std::size_t k) { return weights[k]; });
  const auto too_far = all_weights == hn::Zero(d);
  for (std::size_t k = 0; k < count; ++k) {
    weights.set(k, hn::IfThenElse(too_far, all(1.0), weights[k]) /
                       hn::IfThenElse(too_far, all(count), all_weights));
  }
  const auto part = [&](std::size_t k) {
    return weights[k] * (heights[k] + all(landscape.components[k].bias));
  };
  return {sum(count, part), weights[count - 1] * heights[count - 1]};
}

HWY_INLINE Values values_of(const Landscape& landscape, ConstRows points, Coordinates x,
                            Coordinates y, Coordinates z) {
  const Component& first = landscape.components.front();
  const bool is_single = landscape.blend == Landscape::Blend::single;
  if (is_single && landscape.preprocessing == Landscape::Preprocessing::none) {
    load_shifted(points, first.shift, y);
  } else {
    load_points(points, x);
    apply_prelude(landscape, points.dimension(), x);
    if (!is_single) return blend_of(landscape, x, y, z);
    subtract(first.shift, x, y);
  }
  const V height = height_of(first, y, z);
  return {height, height};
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
  const std::size_t room = 2 * padded(points.dimension());
  const auto scratch = workspace(room);
  const Coordinates x{scratch[0], size};
  const Coordinates y{scratch[1], size};
  const Coordinates z{scratch[2], room};
  if (landscape.noise == Landscape::Noise::none) noise = nullptr;

  for (std::size_t first = 0; first < points.size(); first += lanes) {
    const std::size_t count = std::min(lanes, points.size() - first);
    const Values values = values_of(landscape, points.slice(first, count), x, y, z);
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
