// The data of a fit: its files, columns and groups.
#include <cmath>

#include "host/config/yaml.hpp"
#include "host/support/error.hpp"
#include "minimize/fit/fits.hpp"
#include "minimize/problem/problem_file.hpp"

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

const std::string two_amplitudes =
    "[{name: k, lower: 0, upper: 5}, {name: a, size: 2, lower: 0, upper: 10}]";

void check_amplitudes(const Json& result) {
  CHECK(result["x"]["k"] == near(std::log(2)));
  CHECK(result["x"]["a"][0] == near(2));
  CHECK(result["x"]["a"][1] == near(8));
}

TEST_CASE("a column of numbers or of names is an index, and so is the file") {
  const Scratch folder;
  folder.write("sets.csv", "set,t,y\n2,0,8\n1,0,2\n1,1,1\n1,2,0.5\n2,1,4\n2,2,2\n");
  check_amplitudes(solved(
      {fit_file(folder, two_amplitudes, "formula: '(a[set]*exp(-k*t) - y)^2', data: sets.csv")}));

  folder.write("low.csv", "name,t,y\nno drug,0,2\nno drug,1,1\nno drug,2,0.5\n");
  folder.write("high.txt", "y\tt\tname\n8\t0\tdrug\n4\t1\tdrug\n");
  const auto by = [&](const std::string& index) {
    return solved(
        {fit_file(folder, two_amplitudes,
                  "model: 'a[" + index + "]*exp(-k*t)', response: y, data: [low.csv, high.txt]")});
  };
  check_amplitudes(by("name"));
  check_amplitudes(by("file"));
  CHECK(by("name")["groups"] == Json{{"a[1]", "no drug"}, {"a[2]", "drug"}});
  CHECK(by("file")["groups"] == Json{{"a[1]", "low.csv"}, {"a[2]", "high.txt"}});
  CHECK(by("file")["rows"] == 5);
}

TEST_CASE("a fault in a fit is told with its row or its cause") {
  const Scratch folder;
  folder.write("d.csv", "t,y,s,set,name\n0,2,1,1,a\n# a comment\n1,1,1,2,b\n2,-1,0,3,c\n");
  folder.write("short.csv", "t,y\n0,2\n");
  folder.write("other.csv", "t,z\n0,2\n");
  for (const auto& [objective, message] : std::vector<std::pair<std::string, std::string>>{
           {"model: k*t, response: y, sigma: s, data: d.csv", "d.csv:5: sigma is 0 in this row"},
           {"model: k*t, response: y, sigma: y/10, data: d.csv", "d.csv:5: sigma is -0.1"},
           {"model: k*t, response: y, sigma: k*y, data: d.csv", "d.csv:5: sigma is -"},
           {"model: k*t, response: ln(y), data: d.csv", "d.csv:5: the response is NaN"},
           {"model: 'a[set]*t', response: y, data: d.csv", "d.csv:5: this row asks for a[3]"},
           {"model: 'a[set/2]*t', response: y, data: d.csv", "d.csv:2: this row asks for a[0.5]"},
           {"model: 'a[name]*t', response: y, data: d.csv",
            "to a[2]; the groups are 'a', 'b', 'c'"},
           {"model: 'a[k]*t', response: y, data: d.csv", "model: an index cannot depend on a"},
           {"model: name*k, response: y, data: d.csv", "d.csv:2: name: "},
           {"model: k*t, response: y, data: short.csv",
            "fewer rows than variables to fit, 1 for 3"},
           {"model: k*t, response: y, data: [d.csv, other.csv]",
            "other.csv:1: the header lacks the column y"},
           {"model: k*t, response: k, data: d.csv", "response: 'k' is a variable"},
           {"model: k*t, response: y, sigma: foo(s), data: d.csv", "sigma: unknown"},
           {"model: k*t, data: d.csv", "'response'"},
           {"model: k*t, response: y", "it is about 'data', which is missing"},
           {"formula: k*t, response: y, data: d.csv", "either a 'formula'"},
           {"model: k*t, response: y, data: d.csv, table: {along: t}", "it is about 'command'"}}) {
    const Exit exit = deft({"minimize", fit_file(folder, two_amplitudes, objective, "budget: 50")});
    CHECK_MESSAGE(exit.status != 0, exit.out);
    CHECK_MESSAGE(contains(exit.err, message), exit.err);
  }
}

}  // namespace
}  // namespace deft::test
