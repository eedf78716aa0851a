// Least-squares fits: NIST's certified problems, the time to the optimum, and a million rows.
#include <fmt/format.h>
#include <deft/random.hpp>

#include <cmath>
#include <cstdlib>
#include <nlohmann/json.hpp>
#include <stdexcept>

#include "benchmarks/measure.hpp"
#include "support/process.hpp"

namespace deft::bench {
namespace {

double wave(double t) { return 2.5 * std::exp(-0.3 * t) * std::cos(7 * t + 0.8); }
double peak(double t) { return 3 * std::exp(-std::pow((t - 3.8) / 0.35, 2)) + 1; }
double drift(double t) { return 5 * std::exp(-1.2 * t) + 0.1 * t + 0.5; }

std::string noisy_rows(double (*model)(double), int rows) {
  Random random(1);
  std::string csv = "t,y\n";
  for (int k = 0; k < rows; ++k) {
    const double t = 6.0 * k / rows;
    csv += fmt::format("{:.6f},{:.4f}\n", t, random.normal(model(t), 0.05));
  }
  return csv;
}

void nist() {
  const char* given = std::getenv("DEFT_NIST");
  const std::string folder = given != nullptr ? given : source_dir() + "/../shared/quality/nist";
  if (!std::filesystem::exists(folder + "/index.csv")) {
    return fmt::print("NIST's problems are skipped: DEFT_NIST names no folder with an index.csv\n");
  }
  fmt::print(
      "NIST's 27 certified fits with 3 seeds each: runs with six digits of every parameter\n");
  const auto found = nlohmann::json::parse(run_python("fitting_peers.py", {"nist", folder}));
  at_least("within 2,000 evaluations",
           fmt::format("SciPy's least_squares, restarted, has {}", found["scipy"].get<int>()),
           found["short"], 66);
  at_least("within 10000*D", "", found["long"], 78);
  no_target("without a budget",
            fmt::format("a median of {} evaluations", found["evaluations"].get<int>()),
            found["unbounded"]);
  const double error = found["error"];
  at_most("% that a standard error is off", fmt::format("at most {:.1e} of itself", error),
          100 * error, 1);
}

void time_to_optimum() {
  fmt::print(
      "A fit of 1,000 rows and 4 parameters from no guess: calls of deft and of lmfit's DE\n");
  const OneCore pinned;
  const test::Scratch folder;
  for (const auto& [name, model] : {std::pair("wave", &wave), {"peak", &peak}, {"drift", &drift}}) {
    const std::string data = folder.write("data.csv", noisy_rows(model, 1000));
    const auto seconds =
        nlohmann::json::parse(run_python("fitting_peers.py", {"time", name, data}));
    const double ours = seconds["deft"];
    const double theirs = seconds["lmfit"];
    at_least(name, fmt::format("{:.1f} against {:.0f} ms", 1e3 * ours, 1e3 * theirs), theirs / ours,
             20);
  }
}

void many_rows() {
  constexpr int rows = 1'000'000;
  constexpr int parameters = 4;
  fmt::print("A fit of a million rows and {} parameters with 300 evaluations, as a whole process\n",
             parameters);
  const test::Scratch folder;
  const auto run = [&](const std::string& objective, const char* budget) {
    const test::Exit exit =
        test::deft({"minimize", "--budget", budget,
                    folder.write("fit.yaml",
                                 "variables: {name: p, size: 4, lower: 0, upper: [20, 10, 1, 9]}\n"
                                 "objective: {data: data.csv, " +
                                     objective + "}")});
    if (exit.status != 0) throw std::runtime_error(exit.err);
    return exit.peak_megabytes;
  };
  const std::string model = "p[1]*exp(-p[2]*t) + p[3]*t + p[4]";
  double megabytes = 0;
  const auto seconds_for = [&](int count) {
    folder.write("data.csv", noisy_rows(drift, count));
    const auto fit = [&] { megabytes = run("response: y, model: '" + model + "'", "300"); };
    return side_by_side({[&] { return seconds_of(fit); }}, 3)[0];
  };
  const double start = seconds_for(10);
  const double tenth = seconds_for(rows / 10) - start;
  const double twice = seconds_for(2 * rows) - start;
  const double whole = seconds_for(rows) - start;
  no_target("time over that for a tenth of the rows",
            fmt::format("{:.2f} against {:.2f} s", whole, tenth), whole / tenth);
  no_target("time for twice the rows, over it", fmt::format("{:.2f} s", twice), twice / whole);
  const double without = run("formula: 'abs(" + model + " - y)'", "1");
  at_most("Jacobians of memory, over a search without",
          fmt::format("{:.0f} against {:.0f} MB", megabytes, without),
          (megabytes - without) * 1024 * 1024 / (8.0 * rows * parameters), 1);
}

void least_squares() {
  nist();
  time_to_optimum();
  many_rows();
}

const Section least_squares_section("least-squares", least_squares);

}  // namespace
}  // namespace deft::bench
