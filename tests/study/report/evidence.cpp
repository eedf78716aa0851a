// Running times, dynamics, sensitivity and timings, from the runs to the exports.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include <cmath>

#include "host/support/files.hpp"
#include "host/support/text.hpp"
#include "study/analysis/fixed_target.hpp"
#include "study/experiment/recorder.hpp"
#include "support/results.hpp"

namespace deft::test {
namespace {

using Json = nlohmann::json;

/// Keeps every value that passes.
class Witness final : public Problem {
 public:
  const Bounds& bounds() const override { return sphere_->bounds(); }

  void evaluate(ConstRows points, std::span<Fitness> results, Random* noise) const override {
    sphere_->evaluate(points, results, noise);
    for (const Fitness& result : results) values.push_back(result.value);
  }

  mutable std::vector<double> values;

 private:
  std::unique_ptr<Problem> sphere_ = problem("classic", 1, 3);
};

TEST_CASE("a trace has the very evaluation that reached each target, and the suite's checkpoints") {
  const Witness witness;
  const Protocol protocol{5'000'000, 1, 3e-9, {1234, 2345}};
  const auto trace = run_once(algorithm("use: de"), witness, protocol).value().details.trace;
  const auto& values = witness.values;
  std::vector<double> targets = standard_targets();
  CHECK(targets.size() == 51);
  targets.push_back(3e-9);
  for (const double target : targets) {
    const auto first =
        std::find_if(values.begin(), values.end(), [&](double value) { return value <= target; });
    CHECK(evaluations_to(trace, target) == first - values.begin() + 1);
  }
  for (const std::size_t time : protocol.checkpoints) {
    const auto before = std::span(values).first(time);
    CHECK(error_after(trace, time) == *std::min_element(before.begin(), before.end()));
  }
}

TEST_CASE("recording the dynamics changes no result") {
  const auto objective = problem("cec2017", 5, 10);
  for (const char* name : {"use: jso", "use: default"}) {
    const RunDetails with = run_once(algorithm(name), *objective, {10'000, 1}).value().details;
    const Protocol blind{.budget = 10'000, .seed = 1, .dynamics = false};
    CHECK(run_once(algorithm(name), *objective, blind).value().details.trace == with.trace);
    CHECK(with.gauges.at(0).samples.size() <= gauge_samples + 3);
  }
}

TEST_CASE("the dynamics show the population shrink and gather, and the controls") {
  const Finished results(
      "{algorithms: [de, l-shade], runs: 1, budget: 20000, target: none, problems: {suite: "
      "classic, "
      "functions: 1, dimensions: 5}}");
  std::map<std::string, std::vector<Json>> rows;
  for (const Json& row : results.table("dynamics")) rows[row["algorithm"]].push_back(row);
  REQUIRE(rows["de"].size() == 27);
  CHECK(rows["de"][0]["evaluations"] == 100);
  CHECK(rows["de"][0]["F"].is_null());
  CHECK(rows["de"][0]["diversity"].get<double>() == doctest::Approx(0.29).epsilon(0.03));
  CHECK(rows["de"][1]["F"].get<double>() == doctest::Approx(0.5));
  CHECK(rows["de"][2]["evaluations"] == 800);
  CHECK(rows["de"].back()["evaluations"] == 20'000);
  CHECK(rows["de"].back()["CR"].get<double>() == doctest::Approx(0.9));
  CHECK(rows["de"].back()["diversity"] < 1e-4);
  CHECK(rows["l-shade"].front()["population"] == 90);
  CHECK(rows["l-shade"].back()["population"] == 4);
}

TEST_CASE("they cover immediate updating, whole algorithms and a formula's own controls") {
  const Finished results(R"(
algorithms:
  - {name: immediate, use: de, updating: immediate}
  - {name: islands, strategy: {type: islands, of: [de, jade]}}
  - {name: stages, strategy: {type: stages, of: [de, jade]}}
  - name: own
    strategy:
      mutation: {type: formula, v: x + W*F*(r1 - r2)}
      adaptation: {type: formula, F: 0.5, CR: 0.9, where: {W: 1 + t}}
problems: {suite: classic, functions: 1, dimensions: 5}
runs: 1
budget: 20000
target: none)");
  std::map<std::string, std::vector<Json>> rows;
  for (const Json& row : results.table("dynamics")) rows[row["algorithm"]].push_back(row);
  for (const char* name : {"immediate", "islands", "stages", "own"}) {
    CAPTURE(name);
    REQUIRE(rows[name].size() >= 22);
    CHECK(rows[name][10]["population"] >= 100);
    CHECK(rows[name][10]["success"] > 0);
  }
  const Json& halfway = rows["own"][13];
  CHECK(halfway["evaluations"] == 9600);
  CHECK(halfway["W"].get<double>() == doctest::Approx(1.475).epsilon(0.01));
}

TEST_CASE("official instances are pooled, and COCO's logs give the same running times") {
  const Finished results(
      "{algorithms: [de, {use: jade, name: \"a,'b\"}], budget: 3000, problems: {suite: bbob, "
      "functions: [1, 3], dimensions: [2, 3], instances: [1-5]}}");
  CHECK(contains(results.summary, "bbob (instances 1-5), D = 2: mean error of 5 runs"));
  output_of({"export", results.out, "--format", "coco", "--out", results.folder / "logs"});
  CHECK(contains(read_file(results.folder / "logs/a%2C%27b/bbobexp_f1.info", mebibyte),
                 "algId = 'a__b'"));
  const std::string index = read_file(results.folder / "logs/de/bbobexp_f3.info", mebibyte);
  CHECK(split(trimmed(index), '\n').size() == 6);
  CHECK(contains(index, "\ndata_f3/bbobexp_f3_DIM2.dat, 1:3000|"));
  const std::string log =
      read_file(results.folder / "logs/de/data_f3/bbobexp_f3_DIM2.dat", mebibyte);
  CHECK(contains(log, "Fopt (-4.620900000000e+02)"));

  std::size_t checked = 0;
  for (const Json& row : results.table("targets")) {
    if (row["algorithm"] != "de" || row["function"] != 3 || row["dimension"] != 2) continue;
    std::vector<std::pair<double, bool>> runs;  // the evaluations, and whether it succeeded
    for (const std::string_view line : split(trimmed(log), '\n')) {
      const auto fields = split(line, ' ');
      if (line.starts_with('%')) {
        runs.emplace_back();
      } else if (!runs.back().second) {
        runs.back() = {to_number(fields[0]).value(),
                       to_number(fields[2]) <= row["target"].get<double>()};
      }
    }
    double spent = 0;
    int successes = 0;
    for (const auto& [evaluations, succeeded] : runs) {
      spent += evaluations;
      successes += succeeded ? 1 : 0;
    }
    CHECK(row["successes"] == successes);
    CHECK(row["ert"] == (successes > 0 ? Json(spent / successes) : Json()));
    ++checked;
  }
  CHECK(checked == 51);
}

TEST_CASE("other suites' instances are pooled if asked, and have no logs for COCO") {
  const Finished results(
      "{algorithms: [de], runs: 2, budget: 200, problems: {suite: classic, functions: 1, "
      "dimensions: 2, instances: [1-3]}}");
  CHECK(results.compared()["groups"].size() == 3);
  const Json groups = results.compared({"--pool-instances"})["groups"];
  REQUIRE(groups.size() == 1);
  CHECK(groups[0]["functions"][0]["results"]["de"]["runs"] == 6);
  CHECK(
      deft({"export", results.out, "--format", "coco", "--out", results.folder / "logs"}).status ==
      2);
}

TEST_CASE("a constrained suite has one table, with feasible and success rates") {
  const Finished results(
      "{algorithms: [de], runs: 4, budget: 20000, problems: {suite: cec2006, functions: [22, "
      "24]}}");
  CHECK(contains(results.summary, "cec2006 (official): feasible rate"));
  const Json groups = results.compared()["groups"];
  REQUIRE(groups.size() == 1);
  CHECK(groups[0]["target"] == 1e-4);
  const Json& hard = groups[0]["functions"][0]["results"]["de"];
  const Json& easy = groups[0]["functions"][1]["results"]["de"];
  CHECK(hard["feasible_rate"] == 0);
  CHECK(hard["ert"].is_null());
  CHECK(easy["feasible_rate"] == 1);
  CHECK(easy["success_rate"] == 1);
  CHECK(easy["ert"] == easy["success_performance"]);
  CHECK(
      easy["ert"] <
      results.compared({"--target", "1e-7"})["groups"][0]["functions"][1]["results"]["de"]["ert"]);
  output_of({"report", results.out});
}

TEST_CASE("a sweep gets a plot for each setting, and a heat map for two that vary apart") {
  const Finished results(R"(
algorithms:
  - use: de
    sweep: {population: [100, 20], strategy.adaptation.F: [1.9, 0.6, 1.4]}
  - use: de
    name: joined
    sweep: {strategy.adaptation.F + strategy.adaptation.CR: [[1, 0.1], [0.8, 0.2]]}
problems: {suite: classic, functions: [1, 3, 8], dimensions: 5}
runs: 2
budget: 2000)");
  std::vector<std::string> values;
  std::vector<double> ranks;
  for (const Json& row : results.table("sensitivity")) {
    if (row["algorithm"] != "de" || row["setting"] != "F") continue;
    values.push_back(row["value"]);
    ranks.push_back(row["result"]);
  }
  REQUIRE(values == std::vector<std::string>{"0.6", "1.4", "1.9"});
  CHECK(ranks[0] == 1.5);
  CHECK(ranks[0] + ranks[1] + ranks[2] == doctest::Approx(3 * 3.5));
  output_of({"export", results.out, "--format", "svg", "--out", results.folder / "plots"});
  const auto has = [&](const std::string& name) {
    return fs::exists(results.folder / ("plots/classic-D5/" + name + ".svg"));
  };
  CHECK(has("sensitivity-de-population"));
  CHECK(has("heat-map-de-population-F"));
  CHECK(has("sensitivity-joined-CR"));
  CHECK_FALSE(has("heat-map-joined-F-CR"));
}

TEST_CASE("a large sweep has a short summary, and a report that draws the best") {
  const Finished results(R"(
algorithms:
  - use: de
    sweep:
      population: [4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14]
      strategy.adaptation.F: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]
problems: {suite: classic, functions: [1, 2], dimensions: 2}
runs: 1
budget: 50)");
  CHECK(contains(results.summary, "The best 20 of 110 algorithms"));
  CHECK(split(results.summary, '\n').size() < 30);
  output_of({"report", results.out});
  CHECK(contains(read_file(results.out + "/report.html", 8 * mebibyte), "show the best 28"));
}

TEST_CASE("--time stores the competitions' timings") {
  const Finished results(
      "{algorithms: [de], runs: 2, budget: 300, problems: {suite: cec2006, functions: [6, 4]}}",
      {"--time"});
  CHECK(contains(results.summary, "T1 is 10000 evaluations"));
  const Json rows = results.table("times");
  REQUIRE(rows.size() == 1);
  CHECK(rows[0]["evaluations"] == 2 * 2 * 300);
  for (const char* column : {"seconds", "t0", "t1", "t2"}) CHECK(rows[0][column] > 0);
}

}  // namespace
}  // namespace deft::test
