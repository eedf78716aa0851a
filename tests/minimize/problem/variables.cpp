// Steps, listed values and choices, and where starts come from.
#include <set>

#include "host/config/yaml.hpp"
#include "host/support/error.hpp"
#include "minimize/models.hpp"
#include "minimize/problem/problem_file.hpp"

namespace deft::test {
namespace {

std::vector<std::string> spelled(const Levels& levels) {
  std::vector<std::string> texts(levels.size());
  for (std::size_t k = 0; k < levels.size(); ++k) texts[k] = fmt::format("{}", levels[k]);
  return texts;
}

const std::string mixed = R"yaml(variables:
  - {name: r, values: [6.8, 1, 1.5, 2.2, 3.3, 4.7]}
  - {name: gap, lower: 0, upper: 2, step: 0.25}
  - {name: metal, choices: [steel, brass, -O2]}
objective: {formula: "(r - 3)^2 + (gap - 0.8)^2 + (metal == brass ? 0 : 1)"}
)yaml";

std::vector<std::vector<double>> starts_in(const Scratch& folder, const std::string& csv) {
  folder.write("starts.csv", csv);
  return ProblemFile(&host(), read_yaml(folder.write("p.yaml", mixed + "starts: starts.csv")))
      .model()
      .starts;
}

TEST_CASE("steps give the decimals that a person would write") {
  using Texts = std::vector<std::string>;
  CHECK((spelled(Levels::stepped(0, 0.7, 0.1)) ==
         Texts{"0", "0.1", "0.2", "0.3", "0.4", "0.5", "0.6", "0.7"}));
  CHECK((spelled(Levels::stepped(-0.3, 0.59, 0.3)) == Texts{"-0.3", "0", "0.3"}));
  CHECK(
      (spelled(Levels::stepped(1.1e-9, 3.3e-9, 1.1e-9)) == Texts{"1.1e-09", "2.2e-09", "3.3e-09"}));
  CHECK((spelled(Levels::stepped(1000000.05, 1000000.2, 0.07)) ==
         Texts{"1000000.05", "1000000.12", "1000000.19"}));
  CHECK(Levels::stepped(0, 1, 1.0 / 3).size() == 4);
  CHECK(Levels::stepped(2, 3, 5).size() == 1);
}

TEST_CASE("every point of a finite space comes back from its coordinates") {
  const ProblemFile problem(&host(), parse_yaml(R"(objective: {formula: a}
variables:
  - {name: a, lower: 0.1, upper: 0.5, step: 0.1, scale: log}
  - {name: b, size: 2, choices: [x, y, z]}
  - {name: c, values: [-1, 1e6]}
  - {name: d, lower: 2, upper: 2}
  - {name: n, lower: -1, upper: 1, type: integer})"));
  const Space& space = problem.model().space;
  REQUIRE(space.size() == 270);
  std::set<std::vector<double>> points;
  Matrix y(1, space.bounds().dimension());
  for (std::size_t k = 0; k < 270; ++k) {
    space.encode(space.point(k), y[0]);
    CHECK(space.bounds().contain(y.rows()));
    CHECK((*points.insert(space.decoded(Point(y[0]))).first == space.point(k)));
  }
  CHECK(points.size() == 270);
  CHECK(ProblemFile(&host(), parse_yaml(problem.definition())).definition() ==
        problem.definition());
}

TEST_CASE("no choice lies between two others") {
  const Space space({{1, 5, true}}, {Levels::unordered(5)});
  Matrix y(3, 5);
  space.encode(std::vector{1.0}, y[0]);
  space.encode(std::vector{5.0}, y[1]);
  for (const double share : {0.2, 0.5, 0.7}) {
    assign(y[2], (1 - share) * Point(y[0]) + share * Point(y[1]));
    CHECK(space.decoded(Point(y[2]))[0] == (share > 0.5 ? 5 : 1));
  }
}

TEST_CASE("a small finite space is searched to its end, and a choice comes out as text") {
  const Scratch folder;
  const Json result = solved({folder.write("p.yaml", mixed), "--out", folder / "out"});
  CHECK(result["x"].dump() == R"({"gap":0.75,"metal":"brass","r":3.3})");
  CHECK(result["evaluations"].get<int>() == 6 * 9 * 3);
  CHECK(result["stopped_by"].get<std::string>() == "exhausted");
  CHECK(starts_in(folder, deft({"export", folder / "out"}).out).size() == 6 * 9 * 3);
}

TEST_CASE("in a formula, a choice means the same in every variable, and a number itself") {
  const ProblemFile problem(&host(),
                            parse_yaml(R"(objective: {formula: "(a == b) + 10*(b == oak) + 100*n"}
variables: [{name: a, choices: [oak, ash]}, {name: b, choices: [ash, oak]}, {name: n, choices: [8, 2]}])"));
  CHECK(evaluation_of(problem, {1.0, 2.0, 1.0}).value == 811);
  CHECK(evaluation_of(problem, {1.0, 1.0, 2.0}).value == 200);
}

TEST_CASE("starts are read from a table as people save it, and a bad one is named") {
  const Scratch folder;
  const std::vector<std::vector<double>> both{{2.2, 0.75, 2}, {1, 2, 1}};
  CHECK((starts_in(folder, "r,gap,metal\n2.2,0.7500000000000001,brass\n1,2,steel\n") == both));
  CHECK((starts_in(folder, "\xef\xbb\xbfMetal;note;GAP;r\r\nbrass;;0,75;2,2\r\n\r\nsteel;ok;2;1") ==
         both));
  for (const auto& each : std::vector<std::pair<std::string, const char*>>{
           {"r,metal\n1,steel\n", "gap"},
           {"r,gap,metal\n", "no rows"},
           {"r,gap,metal\n1,0,steel\n1,n/a,steel\n", "starts.csv:3: gap: "},
           {"r,gap,metal\n2,0,steel\n", "the nearest is 2.2"},
           {"r,gap,metal\n1,0,stel\n", "did you mean 'steel'"}}) {
    CHECK_THROWS_WITH_AS(starts_in(folder, each.first), doctest::Contains(each.second), BadInput);
  }
}

TEST_CASE("more starts than individuals are all evaluated") {
  const Scratch folder;
  std::string rows = "x\n";
  for (int k = 0; k < 100; ++k) rows += fmt::format("{}\n", k);
  folder.write("many.csv", rows);
  const std::string file = folder.write("p.yaml", R"(variables: {name: x, lower: 0, upper: 99}
objective: {formula: "x == 77 ? -1 : (x - 3.5)^2"}
starts: many.csv
budget: 150)");
  const Json result = solved({file});
  CHECK(result["best"].get<double>() == -1);
  CHECK(result["evaluations"].get<int>() == 150);
  CHECK(contains(deft({"minimize", file, "--budget", "20"}).err, "only the first 20 of the 100"));
}

TEST_CASE("a history takes new starts and wider bounds, and can start another problem") {
  const Scratch folder;
  const auto problem = [&](int upper, const std::string& rest, int best = 7) {
    return folder.write("p.yaml",
                        fmt::format("variables: {{name: x, lower: 0, upper: {}}}\n"
                                    "objective: {{formula: 'x == 4.321 ? 1 : (x - {})^2'}}\n{}",
                                    upper, best, rest));
  };
  const std::string out = folder / "out";
  CHECK(solved({problem(5, "budget: 100"), "--out", out})["best"].get<double>() >= 4);
  CHECK(
      contains(deft({"minimize", problem(5, "budget: 100\nstarts: {x: 4.321}"), "--out", out}).err,
               "1 of the starts will not be evaluated"));
  CHECK(
      solved({problem(5, "budget: 120\nstarts: {x: 4.321}"), "--out", out})["best"].get<double>() ==
      1);
  const Json wider = solved({problem(10, "budget: 220"), "--out", out});
  CHECK(wider["x"]["x"].get<double>() == doctest::Approx(7));
  CHECK(solved({problem(10, "budget: 220"), "--out", out}).dump() == wider.dump());
  CHECK(Json::parse(deft({"export", out, "--format", "json"}).out).size() == 220);
  CHECK(contains(deft({"minimize", problem(9, ""), "--out", out}).err, "was 10.0 and is now 9.0"));
  CHECK(solved({problem(9, "budget: 1\nstarts: out", 9)})["best"].get<double>() ==
        doctest::Approx(4));
}

}  // namespace
}  // namespace deft::test
