// The problems g01 to g15, with the signs and scales of the organisers' C program.
#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <numbers>
#include <numeric>

#include "problems/suites/cec2006.hpp"

namespace deft::suites::cec2006 {
namespace {

double sum_of(X x) { return std::accumulate(x.begin(), x.end(), 0.0); }
double squares_of(X x) { return std::inner_product(x.begin(), x.end(), x.begin(), 0.0); }
double product_of(X x) { return std::accumulate(x.begin(), x.end(), 1.0, std::multiplies()); }

// clang-format off
double g01(X x, Constraints& c) {
  const auto [x1, x2, x3, x4, x5, x6, x7, x8, x9, x10, x11, x12] = take<12>(x);
  c.add({2 * (x1 + x2) + x10 + x11 - 10,
         2 * (x1 + x3) + x10 + x12 - 10,
         2 * (x2 + x3) + x11 + x12 - 10,
         x10 - 8 * x1,
         x11 - 8 * x2,
         x12 - 8 * x3,
         x10 - 2 * x4 - x5,
         x11 - 2 * x6 - x7,
         x12 - 2 * x8 - x9});
  return 5 * sum_of(x.first(4)) - 5 * squares_of(x.first(4)) - sum_of(x.subspan(4));
}

double g02(X x, Constraints& c) {
  double fourth_powers = 0;
  double product = 1;
  double weighted = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    const double square = sq(std::cos(x[i]));
    fourth_powers += sq(square);
    product *= square;
    weighted += static_cast<double>(i + 1) * sq(x[i]);
  }
  c.add({0.75 - product_of(x), sum_of(x) - 150});
  return -std::abs(fourth_powers - 2 * product) / std::sqrt(weighted);
}

double g03(X x, Constraints& c) {
  c.add({squares_of(x) - 1});
  return -100000 * product_of(x);
}

double g04(X x, Constraints& c) {
  const auto [x1, x2, x3, x4, x5] = take<5>(x);
  const double u = 85.334407 + 0.0056858 * x2 * x5 + 0.0006262 * x1 * x4 - 0.0022053 * x3 * x5;
  const double v = 80.51249 + 0.0071317 * x2 * x5 + 0.0029955 * x1 * x2 + 0.0021813 * sq(x3);
  const double w = 9.300961 + 0.0047026 * x3 * x5 + 0.0012547 * x1 * x3 + 0.0019085 * x3 * x4;
  c.add({u - 92, -u, v - 110, 90 - v, w - 25, 20 - w});
  return 5.3578547 * sq(x3) + 0.8356891 * x1 * x5 + 37.293239 * x1 - 40792.141;
}

double g05(X x, Constraints& c) {
  const auto [x1, x2, x3, x4] = take<4>(x);
  c.add({x3 - x4 - 0.55, x4 - x3 - 0.55});
  c.add({1000 * (std::sin(-x3 - 0.25) + std::sin(-x4 - 0.25)) + 894.8 - x1,
         1000 * (std::sin(x3 - 0.25) + std::sin(x3 - x4 - 0.25)) + 894.8 - x2,
         1000 * (std::sin(x4 - 0.25) + std::sin(x4 - x3 - 0.25)) + 1294.8});
  return 3 * x1 + 2 * x2 + 1e-6 * (cube(x1) + 2 * cube(x2) / 3);
}

double g06(X x, Constraints& c) {
  const auto [x1, x2] = take<2>(x);
  c.add({100 - sq(x1 - 5) - sq(x2 - 5), sq(x1 - 6) + sq(x2 - 5) - 82.81});
  return cube(x1 - 10) + cube(x2 - 20);
}

double g07(X x, Constraints& c) {
  const auto [x1, x2, x3, x4, x5, x6, x7, x8, x9, x10] = take<10>(x);
  c.add({4 * x1 + 5 * x2 - 3 * x7 + 9 * x8 - 105,
         10 * x1 - 8 * x2 - 17 * x7 + 2 * x8,
         -8 * x1 + 2 * x2 + 5 * x9 - 2 * x10 - 12,
         3 * sq(x1 - 2) + 4 * sq(x2 - 3) + 2 * sq(x3) - 7 * x4 - 120,
         5 * sq(x1) + 8 * x2 + sq(x3 - 6) - 2 * x4 - 40,
         sq(x1) + 2 * sq(x2 - 2) - 2 * x1 * x2 + 14 * x5 - 6 * x6,
         0.5 * sq(x1 - 8) + 2 * sq(x2 - 4) + 3 * sq(x5) - x6 - 30,
         -3 * x1 + 6 * x2 + 12 * sq(x9 - 8) - 7 * x10});
  return sq(x1) + sq(x2) + x1 * x2 - 14 * x1 - 16 * x2 + sq(x3 - 10) + 4 * sq(x4 - 5) + sq(x5 - 3) +
         2 * sq(x6 - 1) + 5 * sq(x7) + 7 * sq(x8 - 11) + 2 * sq(x9 - 10) + sq(x10 - 7) + 45;
}

double g08(X x, Constraints& c) {
  constexpr double turn = 2 * std::numbers::pi;
  const auto [x1, x2] = take<2>(x);
  c.add({sq(x1) - x2 + 1, 1 - x1 + sq(x2 - 4)});
  return -cube(std::sin(turn * x1)) * std::sin(turn * x2) / (cube(x1) * (x1 + x2));
}

double g09(X x, Constraints& c) {
  const auto [x1, x2, x3, x4, x5, x6, x7] = take<7>(x);
  c.add({2 * sq(x1) + 3 * sq(sq(x2)) + x3 + 4 * sq(x4) + 5 * x5 - 127,
         7 * x1 + 3 * x2 + 10 * sq(x3) + x4 - x5 - 282,
         23 * x1 + sq(x2) + 6 * sq(x6) - 8 * x7 - 196,
         4 * sq(x1) + sq(x2) - 3 * x1 * x2 + 2 * sq(x3) + 5 * x6 - 11 * x7});
  return sq(x1 - 10) + 5 * sq(x2 - 12) + sq(sq(x3)) + 3 * sq(x4 - 11) + 10 * sq(cube(x5)) +
         7 * sq(x6) + sq(sq(x7)) - 4 * x6 * x7 - 10 * x6 - 8 * x7;
}

double g10(X x, Constraints& c) {
  const auto [x1, x2, x3, x4, x5, x6, x7, x8] = take<8>(x);
  c.add({0.0025 * (x4 + x6) - 1,
         0.0025 * (x5 + x7 - x4) - 1,
         0.01 * (x8 - x5) - 1,
         x1 * (100 - x6) + 833.33252 * x4 - 83333.333,
         x2 * (x4 - x7) + 1250 * (x5 - x4),
         x3 * (x5 - x8) - 2500 * x5 + 1250000});
  return x1 + x2 + x3;
}

double g11(X x, Constraints& c) {
  const auto [x1, x2] = take<2>(x);
  c.add({x2 - sq(x1)});
  return sq(x1) + sq(x2 - 1);
}

/// The feasible set is 729 balls, and only the nearest counts.
double g12(X x, Constraints& c) {
  double to_ball = 0;
  double to_middle = 0;
  for (const double coordinate : x) {
    to_ball += sq(coordinate - std::clamp(std::round(coordinate), 1.0, 9.0));
    to_middle += sq(coordinate - 5);
  }
  c.add({to_ball - 0.0625});
  return (to_middle - 100) / 100;
}

double g13(X x, Constraints& c) {
  const auto [x1, x2, x3, x4, x5] = take<5>(x);
  c.add({squares_of(x) - 10, x2 * x3 - 5 * x4 * x5, cube(x1) + cube(x2) + 1});
  return std::exp(product_of(x));
}

double g14(X x, Constraints& c) {
  constexpr std::array energies{-6.089,  -17.164, -34.054, -5.914,  -24.721,
                                -14.986, -24.1,   -10.708, -26.662, -22.179};
  const auto [x1, x2, x3, x4, x5, x6, x7, x8, x9, x10] = take<10>(x);
  c.add({x1 + 2 * x2 + 2 * x3 + x6 + x10 - 2,
         x4 + 2 * x5 + x6 + x7 - 1,
         x3 + x7 + x8 + 2 * x9 + x10 - 1});
  const double total = sum_of(x);
  double f = 0;
  for (std::size_t i = 0; i < x.size(); ++i) f += x[i] * (energies[i] + std::log(x[i] / total));
  return f;
}

double g15(X x, Constraints& c) {
  const auto [x1, x2, x3] = take<3>(x);
  c.add({squares_of(x) - 25, 8 * x1 + 14 * x2 + 7 * x3 - 56});
  return 1000 - sq(x1) - 2 * sq(x2) - sq(x3) - x1 * (x2 + x3);
}
// clang-format on

}  // namespace

std::vector<Definition> g01_to_g15() {
  return {
      {g01, 9, 0, -15, {{0, 1, 9}, {0, 100, 3}, {0, 1}}},
      {g02, 2, 0, -0.8036191042, {{0, 10, 20}}},
      {g03, 0, 1, -1.0005001, {{0, 1, 10}}},
      {g04, 6, 0, -30665.5386717834, {{78, 102}, {33, 45}, {27, 45, 3}}},
      {g05, 2, 3, 5126.4967140071, {{0, 1200, 2}, {-0.55, 0.55, 2}}},
      {g06, 2, 0, -6961.8138755802, {{13, 100}, {0, 100}}},
      {g07, 8, 0, 24.3062090681, {{-10, 10, 10}}},
      {g08, 2, 0, -0.0958250415, {{0, 10, 2}}},
      {g09, 4, 0, 680.6300573745, {{-10, 10, 7}}},
      {g10, 6, 0, 7049.2480205286, {{100, 10000}, {1000, 10000, 2}, {10, 1000, 5}}},
      {g11, 0, 1, 0.7499, {{-1, 1, 2}}},
      {g12, 1, 0, -1, {{0, 10, 3}}},
      {g13, 0, 3, 0.053941514, {{-2.3, 2.3, 2}, {-3.2, 3.2, 3}}},
      {g14, 0, 3, -47.7648884595, {{0, 10, 10}}},
      {g15, 0, 2, 961.7150222899, {{0, 10, 3}}},
  };
}

}  // namespace deft::suites::cec2006
