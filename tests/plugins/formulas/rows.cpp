// Arithmetic and draws on rows, which run in vector code.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include <deft/syntax.hpp>

#include <array>
#include <cmath>
#include <set>
#include <string>
#include <vector>

#include "host/primitives/vector_target.hpp"
#include "host/support/error.hpp"
#include "plugins/drive.hpp"
#include "support/workbench.hpp"

namespace deft::test {
namespace {

/// Calls `check` once for each vector target.
template <class Check>
void on_each_target(Check check) {
  const VectorTarget usual = vector_target();
  for (const VectorTarget target : available_vector_targets()) {
    use_vector_target(target);
    check();
  }
  use_vector_target(usual);
}

double awkward_number(Random& random) {
  constexpr std::array special{0.0, -0.0, 1.0, 0.25, -3.0, HUGE_VAL, -HUGE_VAL, double{NAN}};
  return random.below(3) == 0 ? special[random.below(special.size())] : random.uniform(-5, 5);
}

/// An operand of each form that the kernels tell apart. v is the mutant's coordinate j, from 1.
struct RowOperand {
  const char* text;
  double (*value)(double v, double j);
};

constexpr std::array row_operands{RowOperand{"v", [](double v, double) { return v; }},
                                  RowOperand{"j", [](double, double j) { return j; }},
                                  RowOperand{"(v*j)", [](double v, double j) { return v * j; }},
                                  RowOperand{"twice", [](double v, double) { return v + v; }},
                                  RowOperand{"F", [](double, double) { return 0.25; }},
                                  RowOperand{"0", [](double, double) { return 0.0; }}};

struct RowOperation {
  const char* name;
  std::size_t arity;
  const char* text;
};

std::vector<RowOperation> row_operations() {
  std::vector<RowOperation> forms{{"-", 1, "-{1}"},
                                  {"abs", 1, "abs({1})"},
                                  {"floor", 1, "floor({1})"},
                                  {"?", 3, "{1} ? {2} : {3}"},
                                  {"clip", 3, "clip({1}, {2}, {3})"}};
  for (const char* name : {"min", "max", "hypot"}) forms.push_back({name, 2, "{0}({1}, {2})"});
  for (const char* name : {"+", "-", "*", "/", "<", "<=", ">", ">=", "==", "!=", "&&", "||"})
    forms.push_back({name, 2, "{1} {0} {2}"});
  return forms;
}

/// Tries the operation on random operands. Returns false if the language does not allow those.
bool check_on_rows(const RowOperation& form, Random& random) {
  const std::size_t size = std::array{2U, 8U, 13U, 24U, 32U, 33U, 70U}[random.below(7)];
  std::array<RowOperand, 3> in{};
  for (RowOperand& each : in) each = row_operands[random.below(row_operands.size())];
  const std::string text =
      fmt::format(fmt::runtime(form.text), form.name, in[0].text, in[1].text, in[2].text);
  CAPTURE(text);
  CAPTURE(size);
  Workbench bench(size);
  bench.targets.resize(2);
  for (std::size_t k = 0; k < 2; ++k) {
    for (double& v : bench.points[k]) v = awkward_number(random);
  }
  const std::array before{bench.point(0), bench.point(1)};
  std::unique_ptr<Crossover> crossover;
  try {
    crossover = bench.make<Crossover>(
        fmt::format("{{type: formula, u: '{}', where: {{twice: v + v}}}}", text));
  } catch (const BadInput&) {
    return false;  // it is no point, or adds a number to one
  }
  crossover->cross(bench.brood());
  std::size_t wrong = 0;
  for (std::size_t k = 0; k < 2; ++k) {
    for (std::size_t j = 0; j < padded(size); ++j) {
      const auto at = [&](std::size_t i) {
        return in[i].value(before[k][j], static_cast<double>(j + 1));
      };
      double expected = j < size ? operation(form.name, form.arity).one(at(0), at(1), at(2)) : 0;
      if (!std::isfinite(expected)) expected = bench.group[k].x[j];
      wrong += Point(bench.points[k])[j] == expected ? 0U : 1U;
    }
  }
  CHECK(wrong == 0);
  return true;
}

TEST_CASE("each operation on rows gives the bits that it gives on numbers") {
  const std::vector<RowOperation> forms = row_operations();
  Random random(29);
  std::size_t tried = 0;
  on_each_target([&] {
    for (std::size_t round = 0; round < 15 * forms.size(); ++round)
      tried += check_on_rows(forms[round % forms.size()], random) ? 1U : 0U;
  });
  CHECK(tried > 150 * available_vector_targets().size());
}

TEST_CASE("the vector forms of the functions are close, and exact where the result is special") {
  Random random(3);
  on_each_target([&] {
    for (std::size_t round = 0; round < 600; ++round) {
      const char* name = std::array{"exp", "ln", "sin", "cos", "^"}[round % 5];
      const Operation& function = operation(name, round % 5 == 4 ? 2 : 1);
      std::vector<double> x(1 + random.below(40));
      for (double& each : x) each = random.uniform(0, 30);
      if (round % 2 == 0) x[random.below(x.size())] = awkward_number(random) * 1000;
      const std::vector p(x.size(), std::array{2 / 3.0, -0.5, 3.0}[round % 3]);
      std::vector<double> results(x.size());
      approximate(function, results.data(), {x.data(), p.data(), x.data()}, x.size());
      for (std::size_t i = 0; i < x.size(); ++i) {
        const double exact = function.one(x[i], p[i], 0);
        const bool is_whole_power = function.arity == 2 && p[i] == 3;
        const double room = std::isfinite(exact) && exact != 0 && !is_whole_power ? 1e-14 : 0;
        const bool is_close = results[i] == exact ||
                              std::abs(results[i] - exact) <= room * std::abs(exact) ||
                              (std::isnan(exact) && std::isnan(results[i]));
        CHECK_MESSAGE(is_close, name, " of ", x[i], " and ", p[i], " gave ", results[i]);
      }
    }
  });
}

std::vector<double> best_of(const std::string& strategy) {
  Drive drive("{use: de, population: 20, strategy: " + strategy + "}", cube(11, -5, 5), 2000);
  drive.until(bowl, -1);
  return {drive.engine.best_point().begin(), drive.engine.best_point().end()};
}

std::vector<double> best_with_mutant(const std::string& v, const std::string& where = "") {
  return best_of("{mutation: {type: formula, v: '" + v + "', where: {" + where + "}}}");
}

TEST_CASE("a branch that no trial takes draws nothing") {
  const std::vector<double> plain = best_with_mutant("r1 + F*(r2 - r3)");
  CHECK(best_with_mutant("t < 2 ? r1 + F*(r2 - r3) : normal_j(0, 1)*x") == plain);
  CHECK(best_with_mutant("f(x) >= 0 ? r1 + F*(r2 - r3) : jump",
                         "jump: 'uniform_j(lower, upper)'") == plain);
  CHECK(best_with_mutant("r1 + F*(r2 - r3) + 0*normal_j(0, 1)*x") != plain);
}

TEST_CASE("a draw in a branch is made once for a trial, and anew for the next") {
  Workbench bench(9);
  const auto mutation = bench.make<Mutation>(
      "{type: formula, v: 'rank(x) > 4 ? (j == 1 ? z : z - exp(ln(z))) : 0*j', "
      "where: {z: 'uniform_j(1, 2)'}}");
  std::set<double> drawn;
  for (; bench.run.generation <= 3; ++bench.run.generation) {
    mutation->mutate(bench.brood());
    for (std::size_t k = 4; k < 9; ++k) {
      drawn.insert(bench.points[k][0]);
      CHECK(bench.points[k][0] > 1);
      CHECK(std::abs(bench.points[k][8]) < 1e-14);
    }
  }
  CHECK(drawn.size() == 15);
}

TEST_CASE("each trial gets the row of its own branch, however the branches are mixed") {
  Workbench bench(150);
  bench.scatter();
  const auto mutation = bench.make<Mutation>(
      "{type: formula, v: 'f(x) < 30 ? 2*x : f(x) < 60 ? 0 : x + (f(x) < 80 ? x*x : -x)'}");
  mutation->mutate(bench.brood());
  std::size_t wrong = 0;
  for (std::size_t k = 0; k < 150; ++k) {
    const double value = bench.group[k].fitness.value;
    for (std::size_t j = 0; j < 150; ++j) {
      const double x = bench.group[k].x[j];
      const double high = value < 80 ? x + x * x : 0;
      const double expected = value < 30 ? 2 * x : (value < 60 ? 0 : high);
      wrong += bench.points[k][j] == expected ? 0U : 1U;
    }
  }
  CHECK(wrong == 0);
}

TEST_CASE("a sum over a row adds its coordinates in their order") {
  Workbench bench(21);
  bench.scatter();
  bench.make<Mutation>("{type: formula, v: 'sum(x*j) + 0*j'}")->mutate(bench.brood());
  for (std::size_t k = 0; k < 21; ++k) {
    double sum = 0;
    for (std::size_t j = 0; j < 21; ++j) sum += bench.group[k].x[j] * static_cast<double>(j + 1);
    CHECK(bench.points[k][0] == sum);
  }
}

// Under `choose` a part works on its own.
TEST_CASE("a mutation and a crossover give the same bits in one pass as apart") {
  for (const char* mutation : {"rand/1", "current-to-pbest/1", "current-to-elite/1",
                               "{type: formula, v: x + F*(best - x) + F*(r1 - r2)}"}) {
    for (const char* crossover :
         {"binomial", "realised-binomial", "{type: realised-binomial, perturb: 0.3, scale: 0.5}"}) {
      const auto with = [&](const std::string& own) {
        return best_of(fmt::format(
            "{{mutation: {}, crossover: {}, adaptation: success-history, repair: random}}",
            mutation, own));
      };
      CHECK_MESSAGE(
          with(crossover) == with(fmt::format("{{type: choose, by: 1, of: [{}]}}", crossover)),
          mutation, " with ", crossover);
    }
  }
}

TEST_CASE("a crossover and a repair give the same bits in one pass as apart") {
  for (const char* repair : {"midpoint", "clip", "reflect"}) {
    for (const char* crossover :
         {"binomial", "realised-binomial", "{type: realised-binomial, perturb: 0.3, scale: 0.5}"}) {
      const auto with = [&](const std::string& own) {
        const auto algorithm = fmt::format(
            "{{use: de, population: 70, strategy: {{crossover: {}, repair: {}}}}}", crossover, own);
        Drive drive(algorithm, cube(150, -5, 5), 2000);
        drive.until(bowl, -1);
        return std::vector(drive.engine.best_point().begin(), drive.engine.best_point().end());
      };
      CHECK_MESSAGE(with(repair) == with(fmt::format("{{type: choose, by: 1, of: [{}]}}", repair)),
                    repair, " after ", crossover);
    }
  }
}

}  // namespace
}  // namespace deft::test
