// What the result of `deft minimize`, its report and its exports show.
#include <cmath>

#include "host/support/files.hpp"
#include "host/support/text.hpp"
#include "minimize/fit/fits.hpp"
#include "study/search_report/importance.hpp"

namespace deft::test {
namespace {

std::string report_on(const std::string& out) {
  const Exit exit = deft({"report", out});
  REQUIRE_MESSAGE(exit.status == 0, exit.err);
  return read_file(out + "/report.html", 8 * mebibyte);
}

void check_parts(const std::string& page, std::initializer_list<const char*> parts) {
  for (const char* part : parts) CHECK_MESSAGE(contains(page, part), part);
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

TEST_CASE("the report says what was solved, how, and why the search stopped") {
  const Scratch folder;
  const std::string file = folder.write("beam.yaml", R"(description: A <light> beam.
variables: [{name: w, lower: 1, upper: 9}, {name: h, lower: 1, upper: 9}]
objective: {formula: w*h}
constraints: [w*h^2 >= 49, w + h <= 100]
algorithm: auto
seed: 77
target: 7.0001)");
  solved({file, "--out", folder / "out"});
  check_parts(report_on(folder / "out"),
              {"<h1>beam</h1>", "A &lt;light&gt; beam.", "it had reached its target", "<td>w*h",
               "<td>auto", "<td>77", "w*h^2 &gt;= 49", "<b>active</b>", "<td>inactive",
               "on its lower bound", "The best few points"});

  fs::remove(folder / "out/summary.json");
  check_parts(report_on(folder / "out"),
              {"does not say that the search has ended", "<b>active</b>", "on its lower bound"});
}

TEST_CASE("the variables that matter are those that change the value") {
  const Scratch folder;
  const std::string file =
      folder.write("p.yaml", R"(variables: {name: x, size: 4, lower: -1, upper: 1}
objective: {formula: "3*x[3]^2 + x[1]^2 + 0.001*x[2]^2 + 0*x[4]"}
budget: 3000)");
  for (const char* algorithm : {"auto", "de"}) {
    solved({file, "--out", folder / algorithm, "--algorithm", algorithm});
    const std::vector<double> shares = importance_in(StoredSearch(folder / algorithm)).shares;
    REQUIRE(shares.size() == 4);
    CHECK(shares[2] > shares[0]);
    CHECK(shares[0] > 3 * std::max(shares[1], shares[3]));
  }
}

TEST_CASE("a fit's report has its errors, units and groups, and its plots and curve are exported") {
  const Scratch folder;
  folder.write("d.csv",
               "set,t,y,s\n,s,mV,mV\n=a,0,2.1,0.1\n=a,1,0.9,0.1\n=a,2,0.5,0.1\n<b>,0,8,0.2\n<b>,1,"
               "4.1,0.2\n<b>,2,2,0.2\n");
  const Json result = solved(
      {fit_file(folder, "[{name: k, lower: 0, upper: 5}, {name: a, size: 2, lower: 0, upper: 10}]",
                "model: 'a[set]*exp(-k*t)', response: y, sigma: s, data: d.csv"),
       "--out", folder / "out"});
  fs::remove(folder / "d.csv");
  const std::string page = report_on(folder / "out");
  check_parts(page, {" ± 0.0", ">t (s)<", ">y (mV)<", ">&lt;b&gt;<", "Reduced chi-square",
                     "Correlation", ">Residuals<"});

  const Exit table = deft({"export", folder / "out", "--table", "fit"});
  CHECK(table.out.starts_with("set,t,y,s,fit,residual\n'=a,0,2.1,0.1,"));
  const Json rows =
      Json::parse(deft({"export", folder / "out", "--table", "fit", "--format", "json"}).out);
  CHECK(rows[3]["fit"] == near(result["x"]["a"][1]));
  CHECK(rows[3]["residual"] == near(8 - result["x"]["a"][1].get<double>()));

  REQUIRE(deft({"export", folder / "out", "--format", "svg", "--out", folder / "plots"}).status ==
          0);
  for (const char* name : {"fit-t", "residuals-t", "convergence", "variable-k"}) {
    CHECK(contains(page, read_file(folder / ("plots/" + std::string(name) + ".svg"), mebibyte)));
  }
}

TEST_CASE("the curve is the model, however the misfit is written") {
  const Scratch folder;
  folder.write("d.csv", "y,t,s\n1,1,2\n5,2,1\n5,3,4\n");
  int run = 0;
  for (const std::string formula :
       {"(a*t - y)^2", "abs(y - a*(t - 0))", "(ln(a*t) - ln(y))^2", "pow(t*a - y, 2)/3",
        "(a*t/y - 1)^2", "((y - t - a*t/2)/s)^2"}) {
    const std::string out = folder / std::to_string(++run);
    solved({fit_file(folder, "{name: a, lower: 2, upper: 2}",
                     "formula: '" + formula + "', data: d.csv"),
            "--out", out});
    const Json rows = Json::parse(deft({"export", out, "--table", "fit", "--format", "json"}).out);
    for (const Json& row : rows)
      CHECK_MESSAGE(row["fit"] == near(2 * row["t"].get<double>()), formula);
    const std::string page = report_on(out);
    CHECK(contains(page, "y against t"));
    CHECK(contains(page, "data ± σ") == contains(formula, "/s"));
    CHECK_FALSE(contains(page, "y against s"));
  }
}

TEST_CASE("data over many decades gets a logarithmic axis") {
  const Scratch folder;
  write_rows(folder, 20, [](double t) { return std::exp(-1.2 * t); });
  solved({fit_file(folder, "{name: k, lower: 0, upper: 5}",
                   "model: exp(-k*t), response: y, data: rows.csv"),
          "--out", folder / "out"});
  REQUIRE(deft({"export", folder / "out", "--format", "svg", "--out", folder / "plots"}).status ==
          0);
  CHECK(contains(read_file(folder / "plots/fit-t.svg", mebibyte), ">10⁻⁴<"));
}

}  // namespace
}  // namespace deft::test
