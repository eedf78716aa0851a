// What is not evaluated, what is tried again, and what is measured twice.
#include <array>
#include <cmath>
#include <set>
#include <sstream>

#include "minimize/models.hpp"

namespace deft::test {
namespace {

/// A persistent program that notes each point in `calls`, and prints a Perl formula of it.
std::string with_perl(const Scratch& folder, const std::string& formula, const std::string& problem,
                      const std::string& options = "") {
  write_model(folder,
              fmt::format(R"(exec perl -ane 'BEGIN {{ $| = 1; srand(7); open(C, ">>calls") }}
syswrite(C, $_); my ($x, $y, $z) = @F; print join(" ", {}), "\n"')",
                          formula));
  return folder.write(
      "p.yaml", "objective: {command: [./model], persistent: true" + options + "}\n" + problem);
}

std::size_t distinct(const std::vector<std::string>& lines) {
  return std::set(lines.begin(), lines.end()).size();
}

TEST_CASE("a program never sees a point twice, and the budget goes to new ones") {
  const Scratch folder;
  const std::string file =
      with_perl(folder, "($x - 3)**2 + ($y - 7)**2 + ($z - 11)**2",
                "variables: {name: n, size: 3, lower: 1, upper: 20, type: integer}");
  CHECK(solved({file, "--budget", "1000", "--out", folder / "out"})["best"].get<double>() == 0);
  CHECK(distinct(lines_of(folder / "calls")) == 1000);
  const Json all = solved({file, "--budget", "9000", "--out", folder / "out", "--threads", "2"});
  CHECK(all["stopped_by"].get<std::string>() == "exhausted");
  CHECK(lines_of(folder / "calls").size() == 8000);
  CHECK(distinct(lines_of(folder / "calls")) == 8000);
}

TEST_CASE("points that break a constraint on the variables cost nothing") {
  const Scratch folder;
  const auto with = [&](const std::string& constraints) {
    fs::remove(folder / "calls");
    return with_perl(
        folder, "($x - 2)**2 + ($y - 2)**2 + ($z - 2)**2, $x",
        "variables: {name: x, size: 3, lower: 0, upper: 5}\nskip_infeasible: true\nbudget: 500\n"
        "constraints: [" +
            constraints + "]",
        ", outputs: [first]");
  };
  for (const double most : {3.0, 0.05}) {
    const Json result = solved({with(fmt::format("sum(x) <= {}, first <= 0.5", most))});
    CHECK(result["feasible"].get<bool>());
    CHECK(result["best"].get<double>() < 1.1 * (most == 3 ? 3.375 : 11.8));
    const auto calls = lines_of(folder / "calls");
    CHECK(calls.size() == 500);
    CHECK(std::all_of(calls.begin(), calls.end(), [&](const std::string& line) {
      std::array<double, 3> x{};
      std::istringstream(line) >> x[0] >> x[1] >> x[2];
      return x[0] + x[1] + x[2] <= most + 1e-15;
    }));
  }
}

TEST_CASE("with nothing left to evaluate, it says so") {
  const Scratch folder;
  const Exit exit =
      deft({"minimize", folder.write("p.yaml", R"(variables: {name: n, lower: 0, upper: 9, step: 1}
objective: {formula: n}
constraints: [n > 9]
skip_infeasible: true)")});
  CHECK(exit.status == 1);
  CHECK(contains(exit.err, "no point was found that meets the constraints"));
}

TEST_CASE("an outage stops the search, which after the repair ends as an unbroken one") {
  const Scratch folder;
  const std::string file = scripted(folder, R"(while read a b; do
n=$((n + 1)); [ -e repaired ] || { [ $n -le 40 ] && [ ! -e broken ]; } || { : > broken; echo no licence >&2; exit 1; }
echo $a $b >> calls; echo $((a + b * b)); done)",
                                    "persistent: true", "budget: 300");
  for (int time = 0; time < 2; ++time) {
    const Exit exit = deft({"minimize", file, "--out", folder / "out"});
    CHECK(exit.status == 1);
    CHECK(
        contains(exit.err,
                 "50 evaluations in a row failed. The last: it exited with status 1:\nno licence"));
    CHECK(contains(exit.out, "stopped by failures after 90 evaluations"));
  }
  folder.write("repaired", "");
  const Json resumed = solved({file, "--out", folder / "out"});
  CHECK(lines_of(folder / "calls").size() == 300);
  CHECK(resumed.dump() == solved({file}).dump());
}

TEST_CASE("the user may say how long a row of failures is too long") {
  const Scratch folder;
  CHECK(contains(deft({"minimize", scripted(folder, "exit 1", "", "failures: 3")}).err,
                 "all 3 eval"));
  const std::string patient = scripted(folder, "exit 1", "", "failures: none\nbudget: 5");
  CHECK(contains(deft({"minimize", patient, "--out", folder / "out"}).err, "all 5 eval"));
  write_model(folder, "echo 1");
  CHECK(solved({patient, "--out", folder / "out"})["failed_evaluations"].get<int>() == 0);
}

TEST_CASE("with noise, the best is an estimate that is as often too high as too low") {
  const Scratch folder;
  // The noise has the deviation 1.
  const std::string file =
      with_perl(folder, "($x - 1)**2 + ($y - 1)**2 + ($z - 1)**2 + (rand() - 0.5)*sqrt(12)",
                "variables: {name: x, size: 3, lower: -5, upper: 5}\nnoise: true");
  constexpr int runs = 8;
  double errors = 0;
  for (int run = 0; run < runs; ++run) {
    // Another budget puts the estimate at another place in the program's random numbers.
    const std::vector<std::string> words{file, "--budget", std::to_string(600 + 70 * run), "--out",
                                         folder / std::to_string(run)};
    const Json result = solved(words);
    double truth = 0;
    for (const double x : result["x"]["x"]) truth += (x - 1) * (x - 1);
    const double error = result["standard_error"];
    CHECK(truth < 1);
    CHECK(error * std::sqrt(result["samples"].get<double>()) == doctest::Approx(1).epsilon(0.15));
    CHECK(result["evaluations"].get<int>() == 600 + 70 * run);
    errors += (result["best"].get<double>() - truth) / error;
    if (run == 0) CHECK(solved(words).dump() == result.dump());
  }
  CHECK(std::abs(errors) < 3 * std::sqrt(runs));
}

}  // namespace
}  // namespace deft::test
