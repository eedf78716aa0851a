// Problem files and data for the tests of fits.
#pragma once

#include <deft/random.hpp>

#include <cmath>
#include <functional>
#include <ostream>
#include <string>

#include "minimize/models.hpp"

namespace deft::test {

/// It equals a JSON number that is within a share of its value.
struct Near {
  double value;
  double share;

  bool operator==(const Json& number) const {
    return number.is_number() && std::abs(number.get<double>() - value) <= share * std::abs(value);
  }
  friend std::ostream& operator<<(std::ostream& stream, const Near& near) {
    return stream << near.value;
  }
};

inline Near near(double value, double share = 1e-6) { return {value, share}; }

inline std::string fit_file(const Scratch& folder, const std::string& variables,
                            const std::string& objective, const std::string& rest = "") {
  return folder.write("fit.yaml", fmt::format("variables: {}\nobjective: {{{}}}\n{}\n", variables,
                                              objective, rest));
}

/// Writes rows.csv, with t from 0 to 10, and y as the model plus normal noise.
inline void write_rows(const Scratch& folder, int rows,
                       const std::function<double(double t)>& model, double noise = 0) {
  Random random(3);
  std::string text = "t,y\n";
  for (int k = 0; k < rows; ++k) {
    const double t = 10.0 * k / (rows - 1);
    text += fmt::format("{},{}\n", t, model(t) + noise * random.normal(0, 1));
  }
  folder.write("rows.csv", text);
}

inline const std::string decay_variables =
    "[{name: a, lower: 0, upper: 10}, {name: k, lower: 0, upper: 5}]";
inline const std::string decay_model = "model: a*exp(-k*t), response: y, data: rows.csv";

inline void write_decay(const Scratch& folder, int rows = 30) {
  write_rows(
      folder, rows, [](double t) { return 3 * std::exp(-0.7 * t); }, 0.02);
}

}  // namespace deft::test
