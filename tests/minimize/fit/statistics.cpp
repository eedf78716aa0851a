// What a result is said to be worth.
#include <cmath>

#include "minimize/fit/fits.hpp"
#include "minimize/problem/solution_text.hpp"

namespace deft::test {
namespace {

const std::string line_variables =
    "[{name: a, lower: -10, upper: 10}, {name: b, lower: -10, upper: 10}]";

void write_line(const Scratch& folder) {
  folder.write("line.csv", "x,y,s\n0,1.1,0.1\n1,2.9,0.1\n2,5.2,0.2\n3,6.8,0.2\n4,15,5\n");
}

// The expected numbers follow from the sums of the weights: 250.04, 225.16 with x, and 425.64 with
// x².
TEST_CASE("a straight line has the errors of the textbook, absolute with a sigma and else scaled") {
  const Scratch folder;
  write_line(folder);
  const double determinant = 250.04 * 425.64 - 225.16 * 225.16;
  const Json absolute = solved(
      {fit_file(folder, line_variables, "model: a*x + b, response: y, sigma: s, data: line.csv")});
  CHECK(absolute["standard_errors"]["a"] == near(std::sqrt(250.04 / determinant)));
  CHECK(absolute["standard_errors"]["b"] == near(std::sqrt(425.64 / determinant)));
  CHECK(absolute["correlations"]["a"]["b"] == near(-225.16 / std::sqrt(250.04 * 425.64)));
  CHECK(absolute["degrees_of_freedom"] == 3);
  const double reduced = absolute["best"].get<double>() / 3;
  CHECK(absolute["reduced_chi_square"] == near(reduced));

  const std::string file =
      fit_file(folder, line_variables, "formula: ((a*x + b - y)/s)^2, data: line.csv");
  for (const char* algorithm : {"auto", "l-shade"}) {
    CHECK(solved({file, "--algorithm", algorithm})["standard_errors"]["a"] ==
          near(std::sqrt(reduced * 250.04 / determinant)));
  }
  const Exit exit = deft({"minimize", file});
  CHECK(contains(exit.out, "  a = 1.936 ± 0.082\n  b = 1.06 ± 0.11\n"));
  CHECK(contains(exit.out, "reduced chi-square: 1.509, with 3 degrees of freedom"));
  CHECK(exit.err.empty());
}

TEST_CASE("a constraint that binds takes a variable's freedom") {
  const Scratch folder;
  write_line(folder);
  const Json tied =
      solved({fit_file(folder, line_variables, "model: a*x + b, response: y, data: line.csv",
                       "constraints: [a + b == 3]")});
  const Json eliminated = solved({fit_file(folder, "{name: a, lower: -10, upper: 10}",
                                           "model: a*x + 3 - a, response: y, data: line.csv")});
  CHECK(tied["standard_errors"]["b"] == near(eliminated["standard_errors"]["a"]));
  CHECK(tied["correlations"]["a"]["b"] == near(-1));
  CHECK(tied["degrees_of_freedom"] == 4);
}

TEST_CASE("variables on a bound, and those that the data does not determine, are named") {
  const Scratch folder;
  write_line(folder);
  const auto file_for = [&](const std::string& model, const char* most) {
    return fit_file(folder,
                    fmt::format("[{{name: a, lower: 0.1, upper: 10}}, {{name: c, lower: 0.1, "
                                "upper: 10}}, {{name: b, lower: -10, upper: {}}}]",
                                most),
                    "model: " + model + ", response: y, sigma: s, data: line.csv");
  };
  const Json held = solved({file_for("a*c*x + b", "0.5")});
  CHECK(held["at_bound"] == Json{"b"});
  CHECK(held["undetermined"] == Json::array({"a", "c"}));
  CHECK(held["standard_errors"]["a"].is_null());
  CHECK(contains(deft({"minimize", file_for("a*c*x + b", "0.5")}).out,
                 "on a bound: b (upper); the standard errors take that as fixed\nnot determined by "
                 "the data: a, c;"));
  for (const char* model : {"(a + c)*x + b", "exp(a - 1)/c*x + b"}) {
    const Json result = solved({file_for(model, "10")});
    CHECK_MESSAGE(result["undetermined"] == Json::array({"a", "c"}), model);
    CHECK(result["standard_errors"]["b"] == near(0.0874, 1e-3));
  }
  CHECK(solved({file_for("a*x + b + 0*c", "10")})["undetermined"] == Json{"c"});
}

TEST_CASE("a variable may be tiny for its range, or near 0 by chance") {
  const Scratch folder;
  folder.write("d.csv", "x,y\n-2e9,-2.1\n-1e9,-0.9\n1e9,0.9\n2e9,2.1\n");
  const Json result =
      solved({fit_file(folder, "[{name: a, lower: 0, upper: 1}, {name: b, lower: -1, upper: 1}]",
                       "model: a*x + b, response: y, sigma: 1, data: d.csv")});
  CHECK(result["at_bound"].empty());
  CHECK(result["standard_errors"]["a"] == near(1 / std::sqrt(1e19), 1e-4));
  CHECK(result["standard_errors"]["b"] == near(0.5, 1e-4));
}

TEST_CASE("any problem names its variables on a bound") {
  const Scratch folder;
  const std::string file = folder.write("p.yaml", R"(variables:
  - {name: x, size: 2, lower: 1e-3, upper: 5, scale: log}
  - {name: n, lower: 1, upper: 4, type: integer}
  - {name: g, lower: 2, upper: 2}
  - {name: metal, choices: [steel, brass]}
objective: {formula: "x[1] + (x[2] - 0.0011)^2 + (metal == brass) - n*g"})");
  CHECK(solved({file})["at_bound"] == Json{"x[1]", "n"});
  CHECK(contains(deft({"minimize", file}).out, "on a bound: x[1] (lower), n (upper)\n"));
}

TEST_CASE("a search that has not converged says so") {
  const Scratch folder;
  write_decay(folder);
  const Exit fit =
      deft({"minimize", fit_file(folder, decay_variables, decay_model), "--budget", "8", "--json"});
  CHECK(contains(fit.err, "the fit has not converged"));
  CHECK(Json::parse(fit.out)["converged"] == false);

  const std::string file = folder.write("p.yaml",
                                        "variables: {name: x, size: 20, lower: -5, upper: "
                                        "5}\nobjective: {formula: sum(x^2)}\nalgorithm: jade");
  CHECK(contains(deft({"minimize", file, "--budget", "4000"}).out, "has not converged"));
  CHECK(solved({file, "--budget", "100000"})["warnings"].empty());
}

TEST_CASE("negative terms, and too few rows for a formula, get warnings") {
  const Scratch folder;
  write_decay(folder);
  CHECK(contains(deft({"minimize", fit_file(folder, decay_variables,
                                            "formula: a*exp(-k*t) - y, data: rows.csv")})
                     .err,
                 "rows.csv:2: the formula is negative on"));
  folder.write("one.csv", "t,y\n1,2\n");
  const Exit exit = deft({"minimize", fit_file(folder, decay_variables,
                                               "formula: (a*exp(-k*t) - y)^2, data: one.csv")});
  CHECK(contains(exit.err, "fewer rows than variables"));
  CHECK(contains(exit.out, "not determined by the data: a, k"));
}

TEST_CASE("a value is rounded to its error") {
  CHECK(with_error(0.405312, 0.00812) == "0.4053 ± 0.0081");
  CHECK(with_error(-2523.5058, 297.15) == "-2520 ± 300");
  CHECK(with_error(1.23456, 0.0997) == "1.23 ± 0.10");
  CHECK(with_error(-0.001, 0.51) == "0.00 ± 0.51");
  CHECK(with_error(5.61777e-9, 6.1124e-9) == "5.6e-09 ± 6.1e-09");
  CHECK(with_error(6.02214e23, 3.1e20) == "6.0221e+23 ± 3.1e+20");
  CHECK(with_error(3.0000000002, 3.3e-10) == "3.00000000020 ± 3.3e-10");
  CHECK(with_error(2, 0) == "2 ± 0");
}

}  // namespace
}  // namespace deft::test
