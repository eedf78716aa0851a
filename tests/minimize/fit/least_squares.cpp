// The search of a sum of squares.
#include <cmath>

#include "host/support/files.hpp"
#include "minimize/fit/fits.hpp"

namespace deft::test {
namespace {

TEST_CASE("a narrow valley in a wide box is followed to six digits, on every seed") {
  const Scratch folder;
  folder.write(
      "d.csv",
      "x,y\n20,13076\n30,8300\n40,5411\n50,3615\n60,2470\n70,1722\n80,1224\n90,886\n100,651\n");
  const std::string file = fit_file(folder,
                                    "[{name: a, lower: 0, upper: 10}, {name: b, lower: 0, upper: "
                                    "1e5}, {name: c, lower: 0, upper: 1e4}]",
                                    "formula: (a*exp(b/(x + c)) - y)^2, data: d.csv");
  for (int seed = 1; seed <= 5; ++seed) {
    const Json result = solved({file, "--seed", std::to_string(seed)});
    CHECK(result["best"] == near(0.560215));
    CHECK(result["x"]["a"] == near(0.00398406, 2e-6));
    CHECK(result["x"]["b"] == near(4802.73, 2e-6));
    CHECK(result["stopped_by"] == "converged");
  }
}

TEST_CASE("a frequency is found among many basins") {
  const Scratch folder;
  write_rows(folder, 300, [](double t) { return 1.5 * std::sin(13.7 * t + 0.8); });
  const std::string file = fit_file(folder,
                                    "[{name: a, lower: 0, upper: 5}, {name: w, lower: 0, upper: "
                                    "20}, {name: p, lower: -3.2, upper: 3.2}]",
                                    "model: a*sin(w*t + p), response: y, data: rows.csv");
  for (int seed = 1; seed <= 5; ++seed)
    CHECK(solved({file, "--seed", std::to_string(seed)})["x"]["w"] == near(13.7));
}

TEST_CASE("a guess is refined, however poor its value") {
  const Scratch folder;
  write_rows(folder, 2000, [](double t) { return std::sin(313 * t); });
  const std::string variables = "[{name: a, lower: 0, upper: 99}, {name: w, lower: 0, upper: 600}]";
  const std::string model = "model: a*sin(w*t), response: y, data: rows.csv";
  CHECK(solved({fit_file(folder, variables, model, "budget: 200")})["best"] > 1);
  CHECK(solved({fit_file(folder, variables, model,
                         "budget: 200\nstarts: {a: 98, w: 313.05}")})["x"]["w"] == near(313));
}

TEST_CASE("a fit stops by itself only if it has no budget") {
  const Scratch folder;
  write_decay(folder);
  const std::string file = fit_file(folder, decay_variables, decay_model);
  const Json alone = solved({file});
  CHECK(alone["evaluations"] < 1000);
  CHECK(alone["agreeing_starts"] == 10);
  const Json bounded = solved({file, "--budget", "3000"});
  CHECK(bounded["evaluations"] == 3000);
  CHECK(bounded["best"] == near(alone["best"], 1e-12));
}

TEST_CASE("the residuals are found however the square is written") {
  const Scratch folder;
  write_decay(folder);
  const Json plain = solved({fit_file(folder, decay_variables, decay_model)});
  for (const std::string formula :
       {"(y - M)^2", "pow(M - y, 2)", "abs(M - y)^2", "0.5*(M - y)^2", "(M - y)^2/0.1^2",
        "(M - y)*(M - y)", "(t >= 0)*(M - y)^2/3", "(M - y)^2 + 2*(y - M)^2"}) {
    std::string text = formula;
    while (contains(text, "M")) text.replace(text.find('M'), 1, "a*exp(-k*t)");
    const Json result =
        solved({fit_file(folder, decay_variables, "formula: '" + text + "', data: rows.csv")});
    CHECK_MESSAGE(result["stopped_by"] == "converged", formula);
    CHECK_MESSAGE(result["x"]["k"] == near(plain["x"]["k"]), formula);
  }
  const Json robust =
      solved({fit_file(folder, decay_variables, "formula: abs(a*exp(-k*t) - y), data: rows.csv")});
  CHECK(robust["x"]["k"] == near(0.7, 0.05));
  CHECK_FALSE(robust.contains("standard_errors"));
}

TEST_CASE("the refiner sees the residuals inside any composition") {
  const Scratch folder;
  write_rows(folder, 30, [](double t) { return 3 * std::exp(-0.7 * t) + 2 * std::exp(-0.9 * t); });
  const std::string variables =
      "[{name: a, size: 2, lower: 0, upper: 10}, {name: k, lower: 0, upper: 0.8}, {name: m, lower: "
      "0.8, upper: 5}]";
  const std::string refiner = "{type: refine, method: least-squares, anywhere: 1}";
  const auto best_of = [&](const std::string& algorithm, const std::string& more = "") {
    return solved({fit_file(
        folder, variables, "model: 'a[1]*exp(-k*t) + a[2]*exp(-m*t)', response: y, data: rows.csv",
        "budget: 6000\nalgorithm: {population: 8, " + algorithm + "}\n" + more)})["best"]
        .get<double>();
  };
  CHECK(best_of("use: de") > 1e-12);
  for (const char* type :
       {"sequence", "composite", "rank-tiers", "stages", "islands", "portfolio"}) {
    const std::string strategy = fmt::format("strategy: {{type: {}, of: [de, {}]}}", type, refiner);
    CHECK_MESSAGE(best_of(strategy) < 1e-24, type);
  }
  CHECK(best_of("updating: immediate, strategy: {type: composite, of: [de, " + refiner + "]}") <
        1e-24);
  CHECK(best_of("strategy: " + refiner, "parallel: 3\nstarts: {k: 0.1}") < 1e-24);
}

TEST_CASE("a fit meets constraints, and has integers and a negative log scale") {
  const Scratch folder;
  write_rows(folder, 40, [](double t) { return 0.2 * std::exp(-t) + 0.8 * std::exp(-3 * t); });
  const auto fitted = [&](const std::string& rest) {
    return solved({fit_file(folder,
                            "[{name: w, size: 2, lower: 0, upper: 1}, {name: n, lower: 2, upper: "
                            "6, type: integer}, {name: r, lower: -1e3, upper: -1e-3, scale: log}]",
                            "model: 'w[1]*exp(r*t) + w[2]*exp(-n*t)', response: y, data: rows.csv",
                            "budget: 8000\n" + rest)});
  };
  for (const char* constraint : {"sum(w) == 1", "w[1] <= w[2]", "w[1]*w[2] <= 0.2"}) {
    const Json result = fitted(fmt::format("constraints: ['{}']", constraint));
    CHECK_MESSAGE(result["x"]["r"] == near(-1), constraint);
    CHECK(result["x"]["n"] == 3);
  }
  const Json held = fitted("constraints: ['w[1]*w[2] >= 0.3']");
  CHECK(held["constraints"][0]["status"] == "active");
  CHECK(held["converged"] == true);
}

TEST_CASE("a fit that was cut off goes on as an unbroken one, whatever the threads") {
  const Scratch folder;
  write_decay(folder, 6000);
  const std::string file = fit_file(folder, decay_variables, decay_model);
  const Json whole = solved({file, "--out", folder / "out"});
  CHECK(solved({file, "--threads", "3"}) == whole);
  const std::string history = folder / "out/history.jsonl";
  CHECK_FALSE(contains(read_file(history, mebibyte), "residuals"));
  fs::resize_file(history, fs::file_size(history) / 3);
  CHECK(solved({file, "--out", folder / "out"}) == whole);
}

TEST_CASE("an experiment's run of a fit sees the residuals too") {
  const Scratch folder;
  write_decay(folder);
  const Json alone = solved({fit_file(folder, decay_variables, decay_model), "--budget", "40"});
  const std::string study =
      folder.write("study.yaml", "{algorithms: [auto], problems: [fit.yaml], runs: 1, budget: 40}");
  REQUIRE(deft({"run", study, "--out", folder / "out"}).status == 0);
  CHECK(Json::parse(deft({"export", folder / "out", "--format", "json"}).out)[0]["error"] ==
        alone["best"]);
}

}  // namespace
}  // namespace deft::test
