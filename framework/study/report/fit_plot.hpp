// A fit's data, with the curve.
#pragma once

#include <string>

#include "minimize/problem/fit.hpp"

namespace deft {

/// As SVG: a plot against each column but the measured one. `values` are the formula's other names
/// and their numbers at the point.
std::string fit_plots(const Fit& fit, std::vector<std::string> names, std::vector<double> values);

}  // namespace deft
