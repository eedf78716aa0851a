// `deft minimize` on a formula, on a fit, and with many workers.
#include <fmt/format.h>
#include <deft/minimize.hpp>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <numeric>
#include <stdexcept>
#include <tuple>

#include "benchmarks/measure.hpp"
#include "minimize/history/history.hpp"
#include "support/process.hpp"

namespace deft::bench {
namespace {

nlohmann::json minimized(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), {"minimize", "--json"});
  const test::Exit exit = test::deft(arguments);
  if (exit.status != 0) throw std::runtime_error(exit.err);
  return nlohmann::json::parse(exit.out);
}

void fit() {
  constexpr int rows = 1000;
  constexpr int budget = 12'000;
  fmt::print(
      "A fit of {} rows with {} evaluations: all of deft's process, and SciPy's call alone\n", rows,
      budget);
  const test::Scratch folder;
  std::string csv = "t,y\n";
  for (int k = 0; k < rows; ++k) {
    const double t = 0.006 * k;
    csv += fmt::format("{},{:.3f}\n", t, 2.5 * std::exp(-0.3 * t) * std::cos(7 * t + 0.8));
  }
  const std::string data = folder.write("data.csv", csv);
  for (const auto& [name, model, more] :
       {std::tuple("decay", "a*exp(-k*t)", ""),
        {"wave", "a*exp(-k*t)*cos(w*t + p)",
         ", {name: w, lower: 0, upper: 20}, {name: p, lower: -3, upper: 3}"}}) {
    const std::string file = folder.write(
        "fit.yaml",
        fmt::format(
            "variables: [{{name: a, lower: 0, upper: 10}}, {{name: k, lower: 0, upper: 5}}{}]\n"
            "objective: {{formula: ({} - y)^2, data: data.csv}}\nbudget: {}",
            more, model, budget));
    nlohmann::json ours;
    nlohmann::json theirs;
    const auto with_deft = [&] { return seconds_of([&] { ours = minimized({file}); }); };
    const auto with_scipy = [&, name = name] {
      theirs =
          nlohmann::json::parse(run_python("scipy_fit.py", {name, data, std::to_string(budget)}));
      return theirs["seconds"].get<double>() * budget / theirs["evaluations"].get<double>();
    };
    const auto seconds = side_by_side({with_deft, with_scipy}, 2);
    at_least(model,
             fmt::format("{:.3f} s to {:.6g}; SciPy {:.3f} s to {:.6g}", seconds[0],
                         ours["best"].get<double>(), seconds[1], theirs["best"].get<double>()),
             seconds[1] / seconds[0], 5);
  }
}

/// Rosenbrock's function. It sleeps for a log-normal time, with σ = 1 and a median of 10 ms.
constexpr const char* sleeper = R"($| = 1;
while (<STDIN>) {
  my @x = split;
  select(undef, undef, undef, 0.01 * exp(sqrt(-2 * log(1 - rand())) * cos(6.2831853 * rand())));
  my $sum = 0;
  $sum += 100 * ($x[$_ + 1] - $x[$_]**2)**2 + (1 - $x[$_])**2 for 0 .. $#x - 1;
  printf "%.17g\n", $sum;
})";

void workers() {
  constexpr int count = 8;
  fmt::print(
      "{} workers, 600 evaluations of Rosenbrock's function at D = 4, log-normal times; 7 seeds\n",
      count);
  const test::Scratch folder;
  folder.write("model.pl", sleeper);
  int run = 0;
  for (const std::string keys : {"parallel: 1", "parallel: 8", "asynchronous: true"}) {
    const std::string file =
        folder.write("p.yaml",
                     "variables: {name: x, size: 4, lower: -5, upper: 5}\n"
                     "objective: {command: [perl, model.pl], persistent: true}\nbudget: 600\n" +
                         keys);
    double wall = 0;
    double busy = 0;
    std::vector<double> bests;
    for (const char* seed : {"1", "2", "3", "4", "5", "6", "7"}) {
      const std::string out = folder / std::to_string(++run);
      wall += seconds_of([&] {
        bests.push_back(minimized(
            {file, "--threads", std::to_string(count), "--seed", seed, "--out", out})["best"]);
      });
      const StoredHistory history = read_history(out);
      for (const HistoryEntry* entry : history.in_order()) busy += entry->seconds;
    }
    std::sort(bests.begin(), bests.end());
    const std::string what = keys + ", % of the time used";
    const std::string figures =
        fmt::format("{:.1f} s a run; best {:.2g}, median {:.2g}, worst {:.2g}", wall / 7, bests[0],
                    bests[3], bests[6]);
    const double used = 100 * busy / (count * wall);
    if (keys.starts_with("asynchronous")) {
      at_least(what, figures, used, 85);
      at_most(keys + ", log10 of the median", "", std::log10(bests[3]), -4);
    } else {
      no_target(what, figures, used);
    }
  }
}

/// Both are pinned to one core. The time that the command takes to start is measured, and left out.
void command() {
  constexpr std::size_t dimension = 30;
  const OneCore pinned;
  fmt::print("An evaluation of the sphere at D = {}: deft minimize on a formula, and the library\n",
             dimension);
  const test::Scratch folder;
  const std::string file = folder.write(
      "p.yaml", fmt::format("variables: {{name: x, size: {}, lower: -100, upper: 100}}\n"
                            "objective: {{formula: sum(x^2)}}",
                            dimension));
  const auto by_command = [&](const char* algorithm, std::size_t budget, bool stores) {
    std::vector<std::string> words{file, "--algorithm", algorithm, "--budget",
                                   std::to_string(budget)};
    if (stores) words.insert(words.end(), {"--out", folder / "out"});
    const double seconds = seconds_of([&] { minimized(words); });
    std::filesystem::remove_all(folder / "out");
    return seconds;
  };
  const auto by_library = [](const char* algorithm, std::size_t budget) {
    const auto sphere = [](Values x) {
      return std::inner_product(x.begin(), x.end(), x.begin(), 0.0);
    };
    const std::vector<Variable> box(dimension, {-100, 100});
    const Options options{.algorithm = algorithm, .budget = budget};
    return seconds_of([&] { minimize(sphere, box, options); });
  };
  // The budget is the usual 10000*D.
  constexpr std::size_t budget = 300'000;
  for (const char* algorithm : {"de", "l-shade", "auto"}) {
    const auto seconds = side_by_side({[&] { return by_command(algorithm, 1, false); },
                                       [&] { return by_command(algorithm, budget, false); },
                                       [&] { return by_command(algorithm, budget, true); },
                                       [&] { return by_library(algorithm, budget); }},
                                      9);
    const double start = seconds[0];
    const double plain = 1e9 * (seconds[1] - start) / budget;
    const double library = 1e9 * seconds[3] / budget;
    at_most(fmt::format("{}, over the library", algorithm),
            fmt::format("{:.0f} against {:.0f} ns, after {:.0f} ms", plain, library, 1e3 * start),
            plain / library, 2);
    at_most(fmt::format("{} with --out, in microseconds", algorithm), "",
            1e6 * (seconds[2] - start) / budget, 5);
  }
}

const Section command_section("command", command);
const Section fit_section("fit", fit);
const Section workers_section("workers", workers);

}  // namespace
}  // namespace deft::bench
