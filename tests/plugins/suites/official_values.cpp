// The reference values are in the folder `values`, beside the one that DEFT_DATA names.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include <cmath>
#include <map>

#include "host/primitives/vector_target.hpp"
#include "host/support/text.hpp"
#include "minimize/support/csv.hpp"
#include "support/fixtures.hpp"

namespace deft::test {
namespace {

std::vector<double> numbers_in(const std::string& text) {
  std::vector<double> numbers;
  for (const std::string_view field : split(text, ' ')) numbers.push_back(to_number(field).value());
  return numbers;
}

void check_rows(const std::string& suite, const std::vector<Node>& rows) {
  std::map<std::pair<std::size_t, std::size_t>, std::unique_ptr<Problem>> problems;
  for (const Node& row : rows) {
    CAPTURE(row.line);
    const std::size_t function = std::stoul(row.require("function").text);
    const std::vector<double> x = numbers_in(row.require("x").text);
    auto& objective = problems[{function, x.size()}];
    const bool at_optimum = !objective;
    if (at_optimum) objective = problem(suite, function, x.size(), std::nullopt);
    const double error = value_at(*objective, x);
    const double expected = to_number(row.require("value").text).value();
    const double tolerance = suite == "cec2005" && function == 22 ? 1e-8 : 1e-9;
    CHECK(std::abs(error + objective->bias() - expected) <=
          tolerance * std::max(1.0, std::abs(expected)));
    if (at_optimum) CHECK(std::abs(error) < 1e-9);
  }
  CHECK(problems.size() == (suite == "cec2005" ? 75 : 120));
}

TEST_CASE("every reference value is met on every vector target") {
  const auto data = official_data();
  if (!data) return;
  const fs::path values = *data / ".." / "values";
  if (!fs::is_directory(values)) {
    fmt::print("SKIPPED: this needs the reference values in {}\n", values.string());
    return;
  }
  for (const std::string suite : {"cec2005", "cec2014", "cec2017"}) {
    std::vector<Node> rows;
    read_csv(values / (suite + ".csv"), {"function", "value", "x"},
             [&](const Node& row) { rows.push_back(row); });
    for (const VectorTarget target : available_vector_targets()) {
      INFO(suite, " on ", std::string(name_of(target)));
      use_vector_target(target);
      check_rows(suite, rows);
    }
  }
}

}  // namespace
}  // namespace deft::test
