// The problems g16 to g24, with the signs and scales of the organisers' C program.
#include <array>
#include <cmath>

#include "problems/suites/cec2006.hpp"

namespace deft::suites::cec2006 {
namespace {

// clang-format off
double g16(X x, Constraints& c) {
  const auto [x1, x2, x3, x4, x5] = take<5>(x);
  const double y1 = x2 + x3 + 41.6;
  const double y2 = 12.5 / (0.024 * x4 - 4.62) + 12;
  const double y3 = x1 * (0.0003535 * x1 + 0.5311 + 0.08705 * y2) /
                    (0.052 * x1 + 78 + 0.002377 * y2 * x1);
  const double y4 = 19 * y3;
  const double p = 0.04782 * (x1 - y3) + 0.1956 * sq(x1 - y3) / x2 + 0.6376 * y4 + 1.594 * y3;
  const double y5 = (x1 - y3 - y4) * (0.95 - p / (100 * x2));
  const double y6 = x1 - y3 - y4 - y5;
  const double y7 = 0.995 * (y4 + y5) / y1;
  const double y8 = 0.995 * (y4 + y5) / 3798;
  const double y9 = 96.82 / (y7 - 0.0663 * y7 / y8 - 0.3153) + 0.321 * y1;
  const double y10 = 2.29 * y3 + 1.258 * y4 + 1.29 * y5 + 1.71 * y6;
  const double y11 = 1.71 * x1 + 0.58 * y3 - 0.452 * y4;
  const double q = 0.995 * y10 + 1998;
  const double y12 = 12.3 / 752.3 * x1 + 1.74125 * y2 * x1 / q;
  const double y13 = q - 1.75 * y2;
  const double y14 = 3623 + 64.4 * x2 + 58.4 * x3 + 146312 / (y9 + x5);
  const double y15 = y13 / (0.995 * y10 + 60.8 * x2 + 48 * x4 - 0.1121 * y14 - 5095);
  const double y16 = 148000 - 331000 * y15 + 40 * y13 - 61 * y15 * y13;
  const double y17 = 14130000 - 1328 * y10 - 531 * y11 + (2324 * y10 - 28740000 * y2) / q;
  const double r = (y13 / y15 - y13 / 0.52) / (1.104 - 0.72 * y15);
  c.add({0.28 / 0.72 * y5 - y4, x3 - 1.5 * x2, 3496 * y2 / q - 21, 110.6 + y1 - 62212 / (y9 + x5)});
  const auto keep = [&](double low, double y, double high) { c.add({low - y, y - high}); };
  keep(213.1, y1, 405.23);
  keep(17.505, y2, 1053.6667);
  keep(11.275, y3, 35.03);
  keep(214.228, y4, 665.585);
  keep(7.458, y5, 584.463);
  keep(0.961, y6, 265.916);
  keep(1.612, y7, 7.046);
  keep(0.146, y8, 0.222);
  keep(107.99, y9, 273.366);
  keep(922.693, y10, 1286.105);
  keep(926.832, y11, 1444.046);
  keep(18.766, y12, 537.141);
  keep(1072.163, y13, 3247.039);
  keep(8961.448, y14, 26844.086);
  keep(0.063, y15, 0.386);
  keep(71084.33, y16, 140000);
  keep(2802713, y17, 12146108);
  return 0.1365 + 0.004324 * y5 + 0.0321 * y12 + 2.358e-5 * y13 + 1.17e-4 * y14 + 1.502e-6 * y16 -
         5.843e-7 * y17 + 1e-4 * r + 37.48 * y2 / q;
}

/// The report has x1 and x2 in the objective where the program has u and v. Its best known value
/// is that of the program.
double g17(X x, Constraints& c) {
  const auto [x1, x2, x3, x4, x5, x6] = take<6>(x);
  const double a = 0.90798 * std::cos(1.47588);
  const double b = 0.90798 * std::sin(1.47588);
  const double u = 300 + (a * sq(x3) - x3 * x4 * std::cos(1.48477 - x6)) / 131.078;
  const double v = (a * sq(x4) - x3 * x4 * std::cos(1.48477 + x6)) / 131.078;
  c.add({u - x1,
         v - x2,
         (b * sq(x4) - x3 * x4 * std::sin(1.48477 + x6)) / 131.078 - x5,
         200 + (b * sq(x3) - x3 * x4 * std::sin(1.48477 - x6)) / 131.078});
  const double k1 = x1 < 300 ? 30 : 31;
  const double k2 = 28 + (x2 < 100 ? 0 : 1) + (x2 < 200 ? 0 : 1);
  return k1 * u + k2 * v;
}

double g18(X x, Constraints& c) {
  const auto [x1, x2, x3, x4, x5, x6, x7, x8, x9] = take<9>(x);
  c.add({sq(x3) + sq(x4) - 1,
         sq(x9) - 1,
         sq(x5) + sq(x6) - 1,
         sq(x1) + sq(x2 - x9) - 1,
         sq(x1 - x5) + sq(x2 - x6) - 1,
         sq(x1 - x7) + sq(x2 - x8) - 1,
         sq(x3 - x5) + sq(x4 - x6) - 1,
         sq(x3 - x7) + sq(x4 - x8) - 1,
         sq(x7) + sq(x8 - x9) - 1,
         x2 * x3 - x1 * x4,
         -x3 * x9,
         x5 * x9,
         x6 * x7 - x5 * x8});
  return -0.5 * (x1 * x4 - x2 * x3 + x3 * x9 - x5 * x9 + x5 * x8 - x6 * x7);
}

double g19(X x, Constraints& c) {
  using Row = std::array<double, 5>;
  static constexpr std::array<Row, 10> A{{
      {-16, 2, 0, 1, 0}, {0, -2, 0, 0.4, 2}, {-3.5, 0, 2, 0, 0}, {0, -2, 0, -4, -1},
      {0, -9, -2, 1, -2.8}, {2, 0, -4, 0, 0}, {-1, -1, -1, -1, -1}, {-1, -2, -3, -2, -1},
      {1, 2, 3, 4, 5}, {1, 1, 1, 1, 1}}};
  static constexpr std::array<double, 10> b{-40, -2, -0.25, -4, -4, -1, -40, -60, 5, 1};
  static constexpr std::array<Row, 5> C{{
      {30, -20, -10, 32, -10}, {-20, 39, -6, -31, 32}, {-10, -6, 10, -6, -10},
      {32, -31, -6, 39, -20}, {-10, 32, -10, -20, 30}}};
  static constexpr Row d{4, 8, 10, 6, 2};
  static constexpr Row e{-15, -27, -36, -18, -12};
  const X y = x.subspan(10);
  double f = 0;
  for (std::size_t j = 0; j < y.size(); ++j) {
    double Ax = 0;
    double Cy = 0;
    for (std::size_t i = 0; i < A.size(); ++i) Ax += A[i][j] * x[i];
    for (std::size_t k = 0; k < C.size(); ++k) Cy += C[k][j] * y[k];
    c.add({Ax - 2 * Cy - 3 * d[j] * sq(y[j]) - e[j]});
    f += Cy * y[j] + 2 * d[j] * cube(y[j]);
  }
  for (std::size_t i = 0; i < b.size(); ++i) f -= b[i] * x[i];
  return f;
}

double g20(X x, Constraints& c) {
  struct Substance { double a, b, c, d; };
  static constexpr std::array<Substance, 12> table{{
      {0.0693, 44.094, 123.7, 31.244}, {0.0577, 58.12, 31.7, 36.12}, {0.05, 58.12, 45.7, 34.784},
      {0.2, 137.4, 14.7, 92.7}, {0.26, 120.9, 84.7, 82.7}, {0.55, 170.9, 27.7, 91.6},
      {0.06, 62.501, 49.7, 56.708}, {0.1, 84.94, 7.1, 82.7}, {0.12, 133.425, 2.1, 80.8},
      {0.18, 82.507, 17.7, 64.517}, {0.1, 46.07, 0.85, 49.4}, {0.09, 60.097, 0.64, 49.1}}};
  const X y = x.subspan(12);
  double f = 0;
  double total = 0;
  double moles_x = 0;
  double moles_y = 0;
  double volume = 0;
  for (std::size_t i = 0; i < table.size(); ++i) {
    f += table[i].a * (x[i] + y[i]);
    total += x[i] + y[i];
    moles_x += x[i] / table[i].b;
    moles_y += y[i] / table[i].b;
    volume += x[i] / table[i].d;
  }
  const auto g = [&](std::size_t m, double e) { return (x[m - 1] + y[m - 1]) / (total + e); };
  c.add({g(1, 0.1), g(2, 0.3), g(3, 0.4), g(7, 0.3), g(8, 0.6), g(9, 0.3)});
  for (std::size_t i = 0; i < table.size(); ++i) {
    c.add({y[i] / (table[i].b * moles_y) - table[i].c * x[i] / (40 * table[i].b * moles_x)});
  }
  c.add({total - 1, volume + 142.224705 * moles_y - 1.671});
  return f;
}

double g21(X x, Constraints& c) {
  const auto [x1, x2, x3, x4, x5, x6, x7] = take<7>(x);
  c.add({35 * (std::pow(x2, 0.6) + std::pow(x3, 0.6)) - x1});
  c.add({x3 * (x4 - 300) + (7500 - 25 * x4) * (x5 - x6),
         x2 * (100 - x4) + x7 * (2500 - 25 * x4) + 155.365 * x4 - 15536.5,
         std::log(900 - x4) - x5,
         std::log(x4 + 300) - x6,
         std::log(700 - 2 * x4) - x7});
  return x1;
}

double g22(X x, Constraints& c) {
  const auto [x1, x2, x3, x4, x5, x6, x7, x8, x9, x10, x11, x12, x13, x14, x15, x16, x17, x18, x19,
              x20, x21, x22] = take<22>(x);
  c.add({std::pow(x2, 0.6) + std::pow(x3, 0.6) + std::pow(x4, 0.6) - x1});
  c.add({x5 - 1e5 * x8 + 1e7,
         x6 + 1e5 * x8 - 1e5 * x9,
         x7 + 1e5 * x9 - 5e7,
         x5 + 1e5 * x10 - 3.3e7,
         x6 + 1e5 * x11 - 4.4e7,
         x7 + 1e5 * x12 - 6.6e7,
         x5 - 120 * x2 * x13,
         x6 - 80 * x3 * x14,
         x7 - 40 * x4 * x15,
         x8 - x11 + x16,
         x9 - x12 + x17,
         std::log(x10 - 100) - x18,
         std::log(300 - x8) - x19,
         std::log(x16) - x20,
         std::log(400 - x9) - x21,
         std::log(x17) - x22,
         x13 * (x18 - x19) - x8 - x10 + 400,
         x14 * (x20 - x21) + x8 - x9 - x11 + 400,
         x15 * (x22 - 4.60517) + x9 - x12 + 100});
  return x1;
}

double g23(X x, Constraints& c) {
  const auto [x1, x2, x3, x4, x5, x6, x7, x8, x9] = take<9>(x);
  c.add({x3 * x9 + 0.02 * x6 - 0.025 * x5, x4 * x9 + 0.02 * x7 - 0.015 * x8});
  c.add({x1 + x2 - x3 - x4, 0.03 * x1 + 0.01 * x2 - x9 * (x3 + x4), x3 + x6 - x5, x4 + x7 - x8});
  return 6 * x1 + 16 * x2 - 9 * x5 + 10 * (x6 + x7) - 15 * x8;
}

double g24(X x, Constraints& c) {
  const auto [x1, x2] = take<2>(x);
  c.add({x2 - 2 * sq(x1) * sq(x1 - 2) - 2, x2 - 4 * sq(x1 - 1) * sq(x1 - 3)});
  return -x1 - x2;
}

}  // namespace

std::vector<Definition> g16_to_g24() {
  return {
      {g16, 38, 0, -1.9051552586,
       {{704.4148, 906.3855}, {68.6, 288.88}, {0, 134.75}, {193, 287.0966}, {25, 84.1988}}},
      {g17, 0, 4, 8853.5396748064,
       {{0, 400}, {0, 1000}, {340, 420, 2}, {-1000, 1000}, {0, 0.5236}}},
      {g18, 13, 0, -0.8660254038, {{-10, 10, 8}, {0, 20}}},
      {g19, 5, 0, 32.6555929502, {{0, 10, 15}}},
      {g20, 6, 14, 0.2049794002, {{0, 10, 24}}},
      {g21, 1, 5, 193.72451007,
       {{0, 1000}, {0, 40, 2}, {100, 300}, {6.3, 6.7}, {5.9, 6.4}, {4.5, 6.25}}},
      {g22, 1, 19, 236.430975504,
       {{0, 20000}, {0, 1e6, 3}, {0, 4e7, 3}, {100, 299.99}, {100, 399.99}, {100.01, 300},
        {100, 400}, {100, 600}, {0, 500, 3}, {0.01, 300}, {0.01, 400}, {-4.7, 6.25, 5}}},
      {g23, 2, 4, -400.0551,
       {{0, 300, 2}, {0, 100}, {0, 200}, {0, 100}, {0, 300}, {0, 100}, {0, 200}, {0.01, 0.03}}},
      {g24, 2, 0, -5.5080132716, {{0, 3}, {0, 4}}},
  };
}
// clang-format on

}  // namespace deft::suites::cec2006
