// The 32 classic functions as a textbook prints them, with the standard library's mathematics.
#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>
#include <vector>

namespace deft::test::textbook {

using X = const std::vector<double>&;
using std::abs, std::cos, std::exp, std::pow, std::sin, std::sqrt, std::numbers::pi;

inline double sq(double a) { return a * a; }
inline double D(X x) { return static_cast<double>(x.size()); }

/// Σ term(x_i, x_{i+1}, i) for i from 1, in a ring; without the last term if `open`.
inline double sum(X x, const std::function<double(double, double, double)>& term,
                  bool open = false) {
  double total = 0;
  for (std::size_t j = 0; j < x.size() - (open ? 1 : 0); ++j) {
    total += term(x[j], x[(j + 1) % x.size()], static_cast<double>(j + 1));
  }
  return total;
}

inline double product(X x, const std::function<double(double, double)>& factor) {
  double total = 1;
  for (std::size_t j = 0; j < x.size(); ++j) total *= factor(x[j], static_cast<double>(j + 1));
  return total;
}

inline double S(X x) {
  return sum(x, [](double a, auto...) { return a * a; });
}
inline double L(X x) {
  return sum(x, [](double a, auto...) { return a; });
}
inline double valley(double a, double b) { return 100 * sq(a * a - b) + sq(a - 1); }
inline double ripple(double a) { return a * a - 10 * cos(2 * pi * a) + 10; }
inline double penalty(X x, double limit) {
  return sum(x, [=](double a, auto...) { return 100 * pow(std::max(0.0, abs(a) - limit), 4); });
}

inline double schaffer(X x) {
  return sum(x, [](double a, double b, double) {
    return 0.5 + (sq(sin(std::hypot(a, b))) - 0.5) / sq(1 + 0.001 * (a * a + b * b));
  });
}

inline double weierstrass(double a) {
  double total = 0;
  for (int k = 0; k <= 20; ++k) {
    total += pow(0.5, k) * (cos(2 * pi * pow(3, k) * (a + 0.5)) - cos(pi * pow(3, k)));
  }
  return total;
}

inline double katsuura(X x) {
  const double all = product(x, [&](double a, double i) {
    double total = 0;
    for (int j = 1; j <= 32; ++j)
      total += abs(pow(2, j) * a - std::round(pow(2, j) * a)) / pow(2, j);
    return pow(1 + i * total, 10 / pow(D(x), 1.2));
  });
  return 10 / sq(D(x)) * (all - 1);
}

inline double levy_montalvo_1(X x) {
  const auto y = [](double a) { return 1 + (a + 1) / 4; };
  const auto term = [&](double a, double b, double) {
    return sq(y(a) - 1) * (1 + 10 * sq(sin(pi * y(b))));
  };
  return pi / D(x) * (10 * sq(sin(pi * y(x[0]))) + sum(x, term, true) + sq(y(x.back()) - 1)) +
         penalty(x, 10);
}

inline double levy_montalvo_2(X x) {
  const auto term = [](double a, double b, double) {
    return sq(a - 1) * (1 + sq(sin(3 * pi * b)));
  };
  const double last = sq(x.back() - 1) * (1 + sq(sin(2 * pi * x.back())));
  return 0.1 * (10 * sq(sin(3 * pi * x[0])) + sum(x, term, true) + last) + penalty(x, 5);
}

// NOLINTNEXTLINE(readability-function-cognitive-complexity): a flat table of lambdas
inline std::vector<std::function<double(X)>> formulas() {
  return {
      S,
      [](X x) {
        return sum(
            x, [&](double a, double, double i) { return pow(1e6, (i - 1) / (D(x) - 1)) * a * a; });
      },
      [](X x) { return sq(x[0]) + 1e6 * (S(x) - sq(x[0])); },
      [](X x) {
        return sum(x, [prefix = 0.0](double a, auto...) mutable { return sq(prefix += a); });
      },
      [](X x) {
        return sum(x, [](double a, auto...) { return abs(a); }) +
               product(x, [](double a, double) { return abs(a); });
      },
      [](X x) {
        return std::max(*std::max_element(x.begin(), x.end()),
                        -*std::min_element(x.begin(), x.end()));
      },
      [](X x) { return sum(x, [](double a, double, double i) { return pow(abs(a), i + 1); }); },
      [](X x) { return sum(x, [](double a, double, double i) { return i * a * a; }); },
      [](X x) { return (1e6 - 1) * sq(x[0]) + S(x); },
      [](X x) {
        return sqrt(sum(x, [&](double a, double, double i) {
          return pow(abs(a), 2 + 4 * (i - 1) / (D(x) - 1));
        }));
      },
      [](X x) { return -exp(-S(x) / 2); },
      [](X x) { return S(x) + sq(L(x) / 2) + pow(L(x) / 2, 4); },
      [](X x) { return sum(x, [](double a, auto...) { return sq(a + 0.5); }); },
      [](X x) { return sum(x, [](double a, double, double i) { return i * pow(a, 4); }); },
      [](X x) {
        return sum(
            x, [](double a, double b, double) { return valley(a, b); }, true);
      },
      [](X x) {
        return S(x) / 4000 - product(x, [](double a, double i) { return cos(a / sqrt(i)); }) + 1;
      },
      [](X x) { return sum(x, [](double a, auto...) { return ripple(a); }); },
      [](X x) { return sum(x, [](double a, auto...) { return abs(a * sin(a) + 0.1 * a); }); },
      [](X x) {
        return sum(
            x,
            [](double a, double b, double) {
              return a * a + 2 * b * b - 0.3 * cos(3 * pi * a) * cos(3 * pi * b) + 0.3;
            },
            true);
      },
      [](X x) { return 1 - cos(2 * pi * sqrt(S(x))) + 0.1 * sqrt(S(x)); },
      [](X x) {
        return sum(x, [](double a, double b, double) {
          return pow(a * a + b * b, 0.25) * (sin(50 * pow(a * a + b * b, 0.1)) + 1);
        });
      },
      [](X x) {
        return -20 * exp(-0.2 * sqrt(S(x) / D(x))) -
               exp(sum(x, [](double a, auto...) { return cos(2 * pi * a); }) / D(x)) + exp(1) + 20;
      },
      [](X x) { return sum(x, [](double a, auto...) { return weierstrass(a); }); },
      katsuura,
      [](X x) { return pow(abs(S(x) - D(x)), 0.25) + (S(x) / 2 + L(x)) / D(x) + 0.5; },
      [](X x) { return sqrt(abs(sq(S(x)) - sq(L(x)))) + (S(x) / 2 + L(x)) / D(x) + 0.5; },
      schaffer,
      schaffer,
      [](X x) {
        return sum(x, [](double a, double b, double) {
          return sq(valley(a, b)) / 4000 - cos(valley(a, b)) + 1;
        });
      },
      [](X x) {
        return sum(
            x, [](double a, auto...) { return ripple(abs(a) < 0.5 ? a : std::round(2 * a) / 2); });
      },
      levy_montalvo_1,
      levy_montalvo_2,
  };
}

}  // namespace deft::test::textbook
