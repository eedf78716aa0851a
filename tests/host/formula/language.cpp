// The language, as settings and problems use it.
#include <doctest/doctest.h>

#include <cmath>
#include <numbers>

#include "host/support/error.hpp"
#include "minimize/fit/row_formula.hpp"
#include "support/fixtures.hpp"

namespace deft::test {
namespace {

using doctest::Contains;

const std::vector<std::string>& names() {
  static const std::vector<std::string> all{"x", "w[1]", "w[2]", "w[3]", "clip", "v[1]"};
  return all;
}

double value_of(const std::string& formula) {
  return Expression(formula, names())(std::array{-5.0, 1.0, 2.0, 4.0, 7.0, 3.0});
}

TEST_CASE("operators bind as in mathematics") {
  const std::vector<std::pair<std::string, double>> cases{{"-x^2", -25},
                                                          {"-2^2", -4},
                                                          {"2^3^2", 512},
                                                          {"2^-1*3", 1.5},
                                                          {"2**-x", 32},
                                                          {"8/4/2", 1},
                                                          {"8 - 4 - 2", 2},
                                                          {"8/-4*2", -4},
                                                          {"1 + 2*3^2", 19},
                                                          {"+x - -1", -4},
                                                          {".5 + 5.", 5.5},
                                                          {"1e-400", 0},
                                                          {"1E2", 100},
                                                          {"0 && 1 || 1", 1},
                                                          {"1 || 1 && 0", 1},
                                                          {"0 ? 1 : 0 ? 2 : 3", 3},
                                                          {"1 ? 0 ? 1 : 2 : 3", 2},
                                                          {"mod(-1, 3)", -1},
                                                          {"sin (0)", 0},
                                                          {"pick(1.2, 7, 8, 9)", 8},
                                                          {"pick(5, 7, 8, 9)", 9},
                                                          {"clip(clip, 0, 1)", 1},
                                                          {"sum(1, 2, x)", -2},
                                                          {"e", std::numbers::e}};
  for (const auto& each : cases) CHECK_MESSAGE(value_of(each.first) == each.second, each.first);
  CHECK(std::isnan(value_of("min(1, sqrt(x))")));
  CHECK(std::isnan(value_of("sign(sqrt(x))")));
  CHECK(value_of("100*sign(x) + 10*sign(0) + gamma(5)") == -76);
  CHECK(std::isnan(value_of("max(sqrt(x), 1)")));
}

TEST_CASE("a chain of comparisons holds only if each does") {
  CHECK(value_of("1 <= x <= 2") == 0);
  CHECK(value_of("(1 <= x <= 2 || 3 <= x <= 4) == 1") == 0);
  CHECK(value_of("-6 < x < -4 < 0") == 1);
  CHECK(value_of("0 > x > -4") == 0);
  CHECK(value_of("(1 <= x) <= 2") == 1);
}

TEST_CASE("a reduction ranges over the vectors in its term") {
  CHECK(value_of("sum(w)") == 7);
  CHECK(value_of("sum(i*w^2)") == 57);
  CHECK(value_of("sum(w[i + 1] - w)") == 3);
  CHECK(value_of("prod(w) + max(w) + min(-w)") == 8);
  CHECK(value_of("sum((w - mean(w))^2)") == doctest::Approx(14.0 / 3));
  CHECK(value_of("norm(w*v[1])") == std::sqrt(189));
}

TEST_CASE("a formula over a table is the sum of its rows") {
  std::vector<double> column;
  double expected = 0;
  for (int row = 0; row < 700; ++row) {
    column.push_back(row);
    expected += std::pow(2 * row - 3, 2) + (row > 5 ? 1 : 0);
  }
  const RowFormula summed(parse_formula("(a*row - 3)^2 + (row > 5)"), {"a"}, {"row"});
  const ColumnValues table{{column}, column.size()};
  CHECK(summed.sum(std::array{2.0}, table) == expected);
  CHECK(summed.terms(std::array{2.0}, table).at(300) == 597 * 597 + 1);
}

TEST_CASE("over a table, functions agree with those on one number, in their range and beyond") {
  std::vector<double> column(1027);
  for (std::size_t row = 0; row < column.size(); ++row) {
    column[row] = row == 600 ? 5e4 : 0.37 * static_cast<double>(row) + 0.01;
  }
  for (const char* formula : {"exp(-y)", "ln(y)", "sin(y)", "cos(y)"}) {
    const std::vector<double> terms =
        RowFormula(parse_formula(formula), {}, {"y"}).terms({}, {{column}, column.size()});
    const Expression alone(formula, {"y"});
    for (std::size_t row = 0; row < terms.size(); ++row) {
      const double expected = alone({&column[row], 1});
      REQUIRE(std::abs(terms[row] - expected) <= 1e-15 * std::abs(expected));
    }
  }
}

TEST_CASE("a wrong formula is told its word") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"sine(x)", "unknown function 'sine'; did you mean 'sin'?"},
      {"sin", "'sin' is a function"},
      {"x(2)", "to multiply"},
      {"2x", "expected an operator before 'x'"},
      {"x +", "at its end"},
      {"x + √2", "the first character of '√2' has no meaning"},
      {"min(1", "put a formula that has a comma in quotes"},
      {"atan2(1)", "'atan2' takes 2 arguments, not 1"},
      {"w + 1", "'w' is a vector"},
      {"w[4]", "there is no w[4]"},
      {"w[x]", "cannot depend on a variable"},
      {"sum(w*v)", "vectors of 3 and 1 elements"},
      {"1e999", "too large"},
      {std::string(600, '(') + "1", "nested more than 500 deep"},
      {std::string(100'001, '1'), "more than 100000 characters"}};
  for (const auto& each : cases) {
    CHECK_THROWS_WITH_AS(value_of(each.first), Contains(each.second.c_str()),
                         std::invalid_argument);
  }
  std::string long_sum = "x";
  for (int term = 1; term < 40'000; ++term) long_sum += "+x";
  CHECK(value_of(long_sum) == -200'000);
}

TEST_CASE("settings have the same language, in any letter case") {
  CHECK(algorithm("population: round(25*log(D)*sqrt(D))").population == 182);
  CHECK(algorithm("population: SQRT(d^2)*Max(2, 1)").population == 20);
  CHECK_THROWS_WITH_AS(algorithm("population: 5*lg(D)"), Contains("unknown function 'lg'"),
                       BadInput);
}

TEST_CASE("a schedule follows t within its range, and other numbers do not") {
  const Algorithm falling = algorithm("strategy: {adaptation: {F: 1 - t/2}}");
  CHECK(falling.strategy->nested("adaptation")[0]->real_at("F", 0.5) == 0.75);
  CHECK(contains(falling.configuration, R"("F":"1 - t/2")"));
  CHECK_THROWS_WITH_AS(algorithm("strategy: {adaptation: {CR: 2*t}}"), Contains("is 2 at t = 1"),
                       BadInput);
  CHECK_THROWS_WITH_AS(algorithm("sizing: {type: linear, power: 1 + t}"),
                       Contains("cannot follow 't'"), BadInput);
}

}  // namespace
}  // namespace deft::test
