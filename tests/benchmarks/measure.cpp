#include "benchmarks/measure.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>
#include <limits>
#include <stdexcept>

#include "support/process.hpp"

namespace deft::bench {
namespace {

void print_line(const std::string& what, const std::string& figures, double ratio,
                const std::string& verdict) {
  fmt::print("  {:<38} {:<40} {:>7.2f}  {}\n", what, figures, ratio, verdict);
  std::fflush(stdout);
}

}  // namespace

std::vector<double> side_by_side(const std::vector<std::function<double()>>& contenders,
                                 int rounds) {
  std::vector least(contenders.size(), std::numeric_limits<double>::infinity());
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t i = 0; i < contenders.size(); ++i)
      least[i] = std::min(least[i], contenders[i]());
  }
  return least;
}

void at_least(const std::string& what, const std::string& figures, double ratio, double target) {
  print_line(what, figures, ratio,
             fmt::format(">= {} {}", target, ratio >= target ? "met" : "MISSED"));
}

void at_most(const std::string& what, const std::string& figures, double ratio, double target) {
  print_line(what, figures, ratio,
             fmt::format("<= {} {}", target, ratio <= target ? "met" : "MISSED"));
}

void no_target(const std::string& what, const std::string& figures, double ratio) {
  print_line(what, figures, ratio, "");
}

std::string run_python(const std::string& script, std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), source_dir() + "/tests/benchmarks/" + script);
  const test::Exit exit = test::Process(arguments, {.environment = {{"OPENBLAS_NUM_THREADS", "1"}},
                                                    .program = "/usr/bin/python3"})
                              .wait();
  if (exit.status != 0) throw std::runtime_error(script + " did not run: " + exit.err);
  return exit.out;
}

}  // namespace deft::bench
