// How well deft and SciPy solve the problems in configs/problems, at equal budgets.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <nlohmann/json.hpp>
#include <stdexcept>

#include "benchmarks/measure.hpp"
#include "host/config/yaml.hpp"
#include "support/process.hpp"

namespace deft::bench {
namespace {

constexpr int seeds = 25;

std::vector<double> bests_of_deft(const std::string& file) {
  std::vector<double> bests;
  for (int seed = 1; seed <= seeds; ++seed) {
    const test::Exit exit = test::deft({"minimize", file, "--seed", std::to_string(seed), "--json"},
                                       {.environment = {{"PATH", "/usr/bin:/bin"}}});
    if (exit.status != 0) throw std::runtime_error(exit.err);
    const auto result = nlohmann::json::parse(exit.out);
    bests.push_back(result["feasible"] == true ? result["best"].get<double>() : HUGE_VAL);
  }
  return bests;
}

void print_line(const std::string& what, std::vector<double> bests, double optimum,
                double seconds) {
  std::sort(bests.begin(), bests.end());
  const double good_enough = optimum + 1e-6 * std::max(1.0, std::abs(optimum));
  const auto solved = std::upper_bound(bests.begin(), bests.end(), good_enough) - bests.begin();
  fmt::print("  {:<38} solved {:>2}, median {:<13.8g} worst {:<13.8g} {:.2f} s a run\n", what,
             solved, bests.at(seeds / 2), bests.back(), seconds / seeds);
  std::fflush(stdout);
}

void examples() {
  fmt::print("The example problems over {} seeds; solved is within 1e-6 of the optimum\n", seeds);
  for (const std::string name : {"pressure-vessel", "curve-fit", "lennard-jones"}) {
    const std::string file = source_dir() + "/configs/problems/" + name + ".yaml";
    const Node problem = read_yaml(file);
    const double optimum = std::stod(problem.require("optimum").text);
    std::vector<double> bests;
    double seconds = seconds_of([&] { bests = bests_of_deft(file); });
    print_line(name + ", deft", bests, optimum, seconds);
    seconds = seconds_of([&] {
      nlohmann::json::parse(run_python("scipy_examples.py", {name, problem.require("budget").text,
                                                             std::to_string(seeds)}))
          .get_to(bests);
    });
    print_line(name + ", SciPy", bests, optimum, seconds);
  }
}

const Section examples_section("examples", examples);

}  // namespace
}  // namespace deft::bench
