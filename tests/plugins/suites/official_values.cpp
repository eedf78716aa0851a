// The reference values are in the folder `values`, beside the one that DEFT_DATA names.
#include <doctest/doctest.h>
#include <fmt/format.h>
#include <deft/constrained.hpp>

#include <algorithm>
#include <cmath>
#include <map>

#include "host/primitives/vector_target.hpp"
#include "host/support/text.hpp"
#include "minimize/table/table.hpp"
#include "support/fixtures.hpp"

namespace deft::test {
namespace {

std::vector<double> numbers_in(const Node* field) {
  std::vector<double> numbers;
  if (field == nullptr || field->text.empty()) return numbers;
  const auto words = split(field->text, ' ');
  numbers.reserve(words.size());
  for (const std::string_view word : words) numbers.push_back(to_number(word).value());
  return numbers;
}

double tolerance_of(const std::string& suite, std::size_t f) {
  if (suite == "cec2006" && (f == 10 || f == 16 || f == 22)) return 1e-7;
  if (suite == "bbob" && (f == 16 || f == 19 || f == 23)) return 1e-8;
  return suite == "cec2005" && f == 22 ? 1e-8 : 1e-9;
}

void check_close(double found, double expected, double tolerance) {
  CHECK(std::abs(found - expected) <= tolerance * std::max(1.0, std::abs(expected)));
}

void check_constraints(const Constrained& objective, const Node& row, double tolerance) {
  std::vector<double> expected = numbers_in(row.find("g"));
  const std::vector<double> h = numbers_in(row.find("h"));
  REQUIRE(objective.inequalities() == expected.size());
  REQUIRE(objective.equalities() == h.size());
  expected.insert(expected.end(), h.begin(), h.end());
  const std::vector<double> x = numbers_in(row.find("x"));
  Matrix point(1, x.size());
  std::copy(x.begin(), x.end(), point[0].begin());
  Matrix found(1, expected.size());
  Fitness result;
  objective.evaluate_all(point.rows(), {&result, 1}, found.rows(), nullptr);
  for (std::size_t i = 0; i < expected.size(); ++i)
    check_close(found[0][i], expected[i], tolerance);
}

/// Returns the number of problems. The first row of each is its optimum.
std::size_t check_rows(const std::string& suite, const std::vector<Node>& rows) {
  std::map<ProblemKey, std::unique_ptr<Problem>> problems;
  for (const Node& row : rows) {
    CAPTURE(row.line);
    const std::vector<double> x = numbers_in(row.find("x"));
    ProblemKey key{suite, std::nullopt, x.size(), std::stoul(row.require("function").text)};
    if (const Node* instance = row.find("instance")) key.instance = std::stoul(instance->text);
    auto& objective = problems[key];
    const bool at_optimum = !objective;
    if (at_optimum) objective = problem(suite, key.function, key.dimension, key.instance);
    const double error = value_at(*objective, x);
    const double tolerance = tolerance_of(suite, key.function);
    check_close(error + objective->bias(), to_number(row.require("value").text).value(), tolerance);
    if (at_optimum) CHECK(std::abs(error) < 1e-9);
    if (const auto* constrained = dynamic_cast<const Constrained*>(objective.get())) {
      check_constraints(*constrained, row, tolerance);
    }
  }
  return problems.size();
}

TEST_CASE("every reference value is met on every vector target") {
  const auto data = official_data();
  if (!data) return;
  const fs::path values = *data / ".." / "values";
  if (!fs::is_directory(values)) {
    fmt::print("SKIPPED: this needs the reference values in {}\n", values.string());
    return;
  }
  const std::map<std::string, std::size_t> sizes{
      {"bbob", 576},    {"cec2005", 75}, {"cec2006", 24}, {"cec2014", 120},
      {"cec2017", 120}, {"cec2020", 39}, {"cec2022", 24}};
  for (const auto& size : sizes) {
    const std::string& suite = size.first;
    std::vector<Node> rows;
    TableFile(values / (suite + ".csv"))
        .read({{"function"}, {"value"}, {"x", true, false}},
              [&](const TableRow& row) { rows.push_back(row.all); });
    for (const VectorTarget target : available_vector_targets()) {
      INFO(suite, " on ", std::string(name_of(target)));
      use_vector_target(target);
      CHECK(check_rows(suite, rows) == size.second);
    }
  }
}

}  // namespace
}  // namespace deft::test
