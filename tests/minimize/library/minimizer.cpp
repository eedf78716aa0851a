// The C++ library with all that a problem file can say.
#include <deft/minimizer.hpp>

#include <atomic>
#include <cmath>
#include <csignal>
#include <random>

#include "minimize/models.hpp"

namespace deft::test {
namespace {

Minimizer bracket() {
  Minimizer minimizer;
  minimizer.variable({.lower = 0, .upper = 2, .name = "gap"})
      .values("r", {1, 2.2})
      .choices("metal", {"steel", "brass"})
      .constraint("gap + r <= 3")
      .objective([](const NamedPoint& x) {
        return (x.choice("metal") == "steel" ? 7.8 : 8.5) - x["gap"] - 2 * x["r"];
      });
  return minimizer;
}

TEST_CASE("named variables, listed values, choices and a linear constraint") {
  const Solution solution = bracket().set("budget", 2000).run();
  CHECK(solution.point.choice("metal") == "steel");
  CHECK(solution.point["r"] == 2.2);
  CHECK(solution.point["gap"] == doctest::Approx(0.8));
  CHECK(solution.best == doctest::Approx(2.6));
  CHECK(solution.feasible);
  CHECK(Json::parse(solution.json)["constraints"][0]["status"].get<std::string>() == "active");
  CHECK_THROWS_WITH_AS(solution.point["gapp"], doctest::Contains("did you mean 'gap'?"),
                       std::invalid_argument);
  CHECK_THROWS_AS(solution.point.choice("gap"), std::invalid_argument);
}

TEST_CASE("a problem file gives the command's result, and may be added to") {
  const std::string file = source_dir() + "/configs/problems/pressure-vessel.yaml";
  const Solution solution = Minimizer::from_file(file).set("budget", 900).set("seed", 4).run();
  CHECK(Json::parse(solution.json).dump() ==
        solved({file, "--budget", "900", "--seed", "4"}).dump());
  const Solution more = Minimizer::from_yaml("variables: {name: a, values: [3, 4]}")
                            .steps("b", 0, 1, 0.1)
                            .set("objective", "{formula: a + (b - 0.72)^2}")
                            .run();
  CHECK(more.x == std::vector{3.0, 0.7});
  CHECK(more.stopped_by == "exhausted");
}

TEST_CASE("after an exception the best point is within reach, and the folder continues") {
  const Scratch folder;
  std::size_t calls = 0;
  std::size_t failing_call = 0;
  Minimizer minimizer = Minimizer::from_yaml("variables: {name: x, size: 3, lower: -5, upper: 5}");
  minimizer.set("budget", 400).constraint([](const NamedPoint& x) { return x["x[2]"]; }, 1, 2);
  minimizer.objective([&](const NamedPoint& x) {
    if (++calls == failing_call) throw std::domain_error("no licence");
    return x["x[1]"] * x["x[1]"] + x["x[2]"] + std::abs(x["x[3]"]);
  });
  const Solution unbroken = minimizer.run();
  CHECK(unbroken.point["x[2]"] == doctest::Approx(1).epsilon(0.01));

  failing_call = calls + 151;
  CHECK_THROWS_AS(minimizer.out(folder / "out").run(), std::domain_error);
  CHECK(minimizer.solution().evaluations == 150);
  CHECK(minimizer.solution().stopped_by == "interrupt");
  CHECK(minimizer.solution().feasible);
  CHECK(minimizer.run().json == unbroken.json);
  CHECK(calls == 801);
  CHECK(deft({"report", folder / "out"}).status == 0);
}

TEST_CASE("a signal or the callback ends the search in good order") {
  Minimizer minimizer = bracket();
  int calls = 0;
  minimizer.catch_signals().set("algorithm", "de").objective([&](const NamedPoint& x) {
    if (++calls == 150) std::raise(SIGINT);
    return x["gap"];
  });
  CHECK(minimizer.run().stopped_by == "interrupt");
  CHECK(minimizer.solution().evaluations == 200);
  minimizer.callback([](const Solution& so_far) { return so_far.evaluations >= 300; });
  CHECK(minimizer.run().stopped_by == "callback");
  CHECK(minimizer.solution().evaluations == 300);
}

TEST_CASE("with noise the result is a mean") {
  std::seed_seq seed{1};
  std::mt19937 random(seed);
  Minimizer minimizer = bracket();
  minimizer.set("noise", true).set("budget", 3000).objective([&](const NamedPoint& x) {
    return x["gap"] + std::normal_distribution()(random);
  });
  const Solution solution = minimizer.run();
  CHECK(solution.samples == 180);
  CHECK(std::abs(solution.best - solution.point["gap"]) < 4 * solution.standard_error);
}

TEST_CASE("asynchronous threads go on around a slow point") {
  std::atomic<int> calls = 0;
  Minimizer minimizer = bracket();
  minimizer.set("asynchronous", true).set("budget", 200).threads(3);
  minimizer.objective([&](const NamedPoint& x) {
    const bool has_waited_in_vain = ++calls == 1 && !eventually([&] { return calls > 100; });
    return has_waited_in_vain ? std::nan("") : x["gap"];
  });
  const Solution solution = minimizer.run();
  CHECK(solution.evaluations == 200);
  CHECK(solution.failed_evaluations == 0);
}

TEST_CASE("a wrong argument gets the message of a problem file") {
  const auto refused = [](Minimizer& minimizer, const char* message) {
    CHECK_THROWS_WITH_AS(minimizer.run(), doctest::Contains(message), std::invalid_argument);
  };
  refused(bracket().set("budget", 0), "budget: expected a whole number from 1");
  refused(bracket().set("bugdet", 9), "did you mean 'budget'?");
  refused(bracket().set("starts", "{metal: gold}"), "variable 'metal': unknown choice 'gold'");
  refused(bracket().steps("s", 0, 1, -1), "variable 's': the step must be positive");
  refused(bracket().variable({2, 1, false, false, "v"}), "variable 'v': the bounds [2, 1] are");
  refused(bracket().choices("gap", {"wide"}), "two variables are called 'gap'");
  refused(bracket().constraint("gap <= q"), "constraints: unknown name 'q'");
  refused(bracket().threads(0), "threads: expected a whole number from 1");
  refused(Minimizer().values("a", {1}), "'objective', which is missing");
  CHECK_THROWS_AS(Minimizer::from_file("no such file.yaml"), std::invalid_argument);
  CHECK_THROWS_WITH_AS(bracket().objective([](const NamedPoint&) { return NAN; }).run(),
                       doctest::Contains("evaluations failed"), std::runtime_error);
}

}  // namespace
}  // namespace deft::test
