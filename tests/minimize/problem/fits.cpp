// Formulas over data, and what a result and its report show.
#include <cmath>

#include "host/config/yaml.hpp"
#include "host/support/error.hpp"
#include "host/support/files.hpp"
#include "minimize/models.hpp"
#include "minimize/problem/problem_file.hpp"
#include "study/report/fit_plot.hpp"

namespace deft::test {
namespace {

/// At a = 2.
double sum_over(const std::string& csv, const std::string& formula = "(a*t - y)^2") {
  const Scratch folder;
  folder.write("data.csv", csv);
  const std::string file = folder.write(
      "p.yaml", "variables: {name: a, lower: 0, upper: 9}\nobjective: {data: data.csv, formula: '" +
                    formula + "'}");
  return evaluation_of(ProblemFile(&host(), read_yaml(file)), {2}).value;
}

TEST_CASE("a formula is summed over a table as people save it") {
  for (const char* csv :
       {"t,y\n1,2.5\n2,3\n", "\xef\xbb\xbfRun 7\r\n\r\nY;note;T\r\n2,5;a;1\r\n3;;2\r\n;;\r\n",
        "t (s)\ty [V]\n1\t2.5\n2\t3", "\"t\", \"y\"\n 1, +2.5e0\n2,\"3\"\n"}) {
    CHECK_MESSAGE(sum_over(csv) == 1.25, csv);
  }
  CHECK(sum_over("t,T\n1,30\n2,40\n", "a*t + T") == 76);
  CHECK(sum_over("i,e\n1,30\n2,40\n", "a*i + e + 0*pi") == 76);
  for (const auto& each :
       std::vector<std::pair<std::string, const char*>>{{"t,z\n1,2\n", "y"},
                                                        {"t,y\n", "no rows"},
                                                        {"t,y\n1,2\n2,n/a\n", "data.csv:3: y: "},
                                                        {"t,y\n1,\n", "data.csv:2: y: "}}) {
    CHECK_THROWS_WITH_AS(sum_over(each.first), doctest::Contains(each.second), BadInput);
  }
}

/// Fits a decay with a = 3 and k = 0.7, unless the formula says otherwise.
Exit fitted(const std::string& table, const std::string& keys = "",
            const std::string& formula = "(a*exp(-k*t) - y)^2") {
  const Scratch folder;
  folder.write("data.csv", table);
  return deft(
      {"minimize", "--json",
       folder.write(
           "p.yaml",
           fmt::format(
               "variables: [{{name: a, lower: 0, upper: 9}}, {{name: k, lower: 0, upper: 9}}]\n"
               "objective: {{data: data.csv, formula: '{}', {}}}\nbudget: 2000",
               formula, keys))});
}

void check_decay(const Exit& exit, const std::string& warning) {
  REQUIRE_MESSAGE(exit.status == 0, exit.err);
  CHECK(Json::parse(exit.out)["x"]["k"].get<double>() == doctest::Approx(0.7).epsilon(0.002));
  CHECK_MESSAGE((warning.empty() ? exit.err.empty() : contains(exit.err, warning)), exit.err);
}

const std::string decay_rows = "0,3.00\n0.5,2.11\n1,1.49\n1.5,1.05\n2,0.74\n";

TEST_CASE("rows of totals are left out if they are labelled, and otherwise get a warning") {
  const std::string labelled = "sample,t,y\nA,0,3.00\nB,0.5,2.11\nC,1,1.49\n";
  check_decay(fitted(labelled + "Total,1.5,6.6\nMean:,0.5,2.2\n"),
              "data.csv:5: this row is labelled 'Total', so it is left out");
  check_decay(fitted("t,y\n" + decay_rows + "SUM,8.39\n"),
              "data.csv:7: this row is labelled 'SUM'");
  check_decay(fitted(labelled + "total,1.5,1.05\nD,2,0.74\n"),
              "data.csv:5: this row is labelled 'total', but is fitted");
  CHECK(contains(fitted("t,y\n" + decay_rows + "5,8.39\n").err,
                 "data.csv:7: this row is the sum of those above"));
  CHECK(fitted("t,y\n0,0\n1,2\n2,4\n3,6\n").err.empty());
}

TEST_CASE("keys beside the data name its columns, its decimal mark and what to do with gaps") {
  check_decay(fitted(decay_rows, "columns: [t, y]"), "");
  CHECK(contains(fitted(decay_rows).err, "as in 'columns: [t, y]'"));
  const std::string gaps = "t,y,note\n0,3,\n0.2,,a\n0.5,2.11,NA\nNaN,7,b\n1,1.49,c\n";
  check_decay(fitted(gaps, "missing: skip"),
              "2 rows with a missing value are left out, starting on line 3");
  CHECK(contains(fitted(gaps).err,
                 "data.csv:3: y: expected a number, found an empty cell; 'missing: skip'"));
  const std::string commas = "t\ty\n0\t3,000\n1\t1,490\n";
  check_decay(fitted(commas, "decimal: comma"), "");
  check_decay(fitted(commas), "'3,000' can mean 3 or 3000");
}

TEST_CASE("a column in another letter case, and a variable that no formula uses, get warnings") {
  check_decay(fitted("T,y\n" + decay_rows), "no column is called 't', so 'T' is taken");
  const Exit slip = fitted("t,k,y\n0,9,3\n1,9,1.5\n", "", "(a*exp(-K*t) - y)^2");
  CHECK(contains(slip.err, "no column is called 'K'"));
  CHECK(contains(slip.err, "no formula uses the variable 'k'"));
}

TEST_CASE("two comments that could each be the header get a warning") {
  check_decay(fitted("# y against t\n# t y z\n0 3 1\n1 1.49 1\n"),
              "data.csv:2: this comment is taken for the header, and not that on line 1");
}

TEST_CASE("a formula may be pasted from a paper") {
  const Scratch folder;
  const Json result =
      solved({folder.write("p.yaml",
                           "variables: {name: τ, lower: −5, upper: 5}\n"
                           "objective:\n  formula: (τ\u00a0− π)² × 2·10⁻¹\nconstraints: [τ ≥ 0]")});
  CHECK(result["x"]["τ"].get<double>() == doctest::Approx(3.14159265));
}

TEST_CASE("a fit prints its residual, and its report has the data with the curve") {
  const Scratch folder;
  const std::string file = source_dir() + "/configs/problems/decay.yaml";
  const Json result = solved({file, "--out", folder / "out"});
  CHECK(result["x"]["k"].get<double>() == doctest::Approx(0.7).epsilon(0.002));
  CHECK(result["residual"].get<double>() ==
        doctest::Approx(std::sqrt(result["best"].get<double>() / 11)));
  CHECK(contains(deft({"minimize", file}).out, "residual: 0.00169"));
  REQUIRE(deft({"report", folder / "out"}).status == 0);
  const std::string page = read_file(folder / "out/report.html", mebibyte);
  for (const char* part : {"y against t", "Convergence", ">k</text>", "No evaluation failed"}) {
    CHECK_MESSAGE(contains(page, part), part);
  }
}

TEST_CASE("the curve is the model, however the misfit is written") {
  const Scratch folder;
  const std::string file = folder.write("data.csv", "y,t\n1,1\n5,2\n5,3\n");
  const auto plot = [&](const std::string& formula) {
    return fit_plots(Fit(formula, {"a", "b"}, {file}), {"a", "b"}, {2, 0});
  };
  const std::string expected = plot("(a*t - y)^2");
  CHECK(contains(expected, "y against t"));
  CHECK(expected != plot("(3*t - y)^2"));
  for (const char* formula : {"abs(y - a*(t - b))", "(ln(a*t) - ln(y))^2", "pow(t*a - y, 2)/3"}) {
    CHECK_MESSAGE(plot(formula) == expected, formula);
  }
}

TEST_CASE("a vector's sum can be a constraint") {
  const Scratch folder;
  const Json result =
      solved({folder.write("p.yaml", R"(variables: {name: w, size: 3, lower: 0, upper: 1}
objective: {formula: sum(i*w^2)}
constraints: [sum(w) == 1])")});
  CHECK(result["best"].get<double>() == doctest::Approx(6.0 / 11).epsilon(1e-3));
}

TEST_CASE("a log shows progress, and the result names outputs and constraints") {
  const Scratch folder;
  const std::string file = scripted(
      folder,
      "read a b; [ $b = 1 ] && sleep 2.1; [ $b = 2 ] && echo '<b>' >&2 && exit 1; echo $a 7",
      "outputs: [stress]",
      "constraints: [a >= 3, stress <= 5, b <= 9999999]\nbudget: 3\n"
      "starts: [{a: 3, b: 1}, {a: 3, b: 2}, {a: 4}]");
  const Exit exit = deft({"minimize", file, "--out", folder / "out"});
  CHECK(contains(exit.err, "1/3 evaluations, best 3 (infeasible)"));
  CHECK(contains(exit.out,
                 "stress = 7\nactive: a >= 3 (its sides are 3 and 3)\n"
                 "broken: stress <= 5 (its sides are 7 and 5)\nstopped"));
  const Json result = solved({file, "--out", folder / "out"});
  CHECK(result["constraints"][1]["violation"].get<double>() == 2);
  CHECK(result["constraints"][2]["status"].get<std::string>() == "inactive");
  REQUIRE(deft({"report", folder / "out"}).status == 0);
  const std::string page = read_file(folder / "out/report.html", mebibyte);
  CHECK(contains(page, "status 1:\n&lt;b&gt;"));
  CHECK_FALSE(contains(page, "nan"));
}

}  // namespace
}  // namespace deft::test
