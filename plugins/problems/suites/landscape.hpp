// The one form that every benchmark function is put into, so that one kernel evaluates them all:
// a blend of components, each a sum of base functions of z = A(x − o) + d.
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

namespace deft::suites {

enum class Base {
  ackley,
  alpine,
  bent_cigar,
  bohachevsky,
  different_powers,
  discus,
  elliptic,
  exponential,
  grie_rosen,
  griewank,
  happy_cat,
  hgbat,
  katsuura,
  levy,
  levy_montalvo_1,
  levy_montalvo_2,
  lunacek_funnels,
  lunacek_ripple,
  power_sum,
  power_sum_from_squares,
  quartic,
  rastrigin,
  rosenbrock,
  salomon,
  schaffer_2,
  schaffer_f6,
  schaffer_f7,
  schwefel,
  schwefel_12,
  schwefel_221,
  schwefel_222,
  sphere,
  step_rastrigin,
  step_schaffer_f6,
  sum_of_squares,
  weierstrass,
  zakharov,
  zakharov_unweighted,
};

/// A base function of `count` consecutive entries of z.
struct Term {
  Term(Base function, std::size_t start, std::size_t size);

  Base base;
  std::size_t first;
  std::size_t count;
  std::vector<double> constants;  ///< what the base function can work out ahead
};

using Vector = std::vector<double>;
using Table = std::vector<Vector>;  ///< row by row

/// z = A·y + d. The official matrices are mostly zeros, so rows with numbers in the same columns
/// are put together in bands, and a band leaves out its columns of zeros.
struct Affine {
  /// The sums of this many rows fit into the registers.
  static constexpr std::size_t most_rows = 10;

  /// An entry of z is scale · (entries · y) + offset.
  struct Row {
    std::span<const double> entries;
    double scale;
    double offset;
  };
  struct Band {
    std::size_t height;
    std::array<std::size_t, most_rows> places;  ///< of its rows in z
    std::array<double, most_rows> offsets;
    std::vector<std::size_t> columns;
    Vector entries;  ///< column by column
  };

  Affine() = default;
  explicit Affine(std::span<const Row> given);
  Affine(const Table& matrix, double scale, double offset);

  std::size_t rows = 0;
  std::vector<Band> bands;
};

/// The rows of the map come first in z. A diagonal, if there is one, adds an entry for each
/// coordinate. With neither, z is x − o.
struct Component {
  Vector shift;  ///< o
  Affine map;
  Vector diagonal;
  double diagonal_offset = 0;
  std::vector<Term> terms;
  double factor = 1;  ///< multiplies the sum of the terms
  double sigma = 1;   ///< how far the component reaches in a blend
  double bias = 0;    ///< its least value there
};

struct Landscape {
  /// What happens to x first.
  enum class Preprocessing {
    none,
    sines_and_cosines,  ///< x becomes (sin x, cos x), twice as long
    round_to_halves,    ///< coordinates at least 0.5 from the first component's shift are rounded
  };
  enum class Blend { single, cec2005, cec2014 };
  enum class Noise {
    none,
    proportional,    ///< the value times 1 + level·|ξ|
    last_component,  ///< the last component's height times (1 + level·ξ)/(1 + level·ξ')
    additive,        ///< plus a uniform number below level
  };

  std::vector<Component> components;
  Preprocessing preprocessing = Preprocessing::none;
  Blend blend = Blend::single;
  Noise noise = Noise::none;
  double noise_level = 0;
};

/// base(scale · M(x − o) + offset), where an empty M is the identity.
Component simple(Base base, Vector shift, const Table& matrix, double scale = 1, double offset = 0);

}  // namespace deft::suites
