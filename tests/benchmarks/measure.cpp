#include "benchmarks/measure.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <limits>
#include <stdexcept>

#include "study/experiment/single_run.hpp"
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

std::function<double()> timer(const std::string& algorithm, const std::string& suite,
                              std::size_t function, const Scale& scale) {
  const auto instance = suite == "classic" ? std::nullopt : std::optional<std::uint64_t>(1);
  const std::shared_ptr<const Problem> problem =
      test::problem(suite, function, scale.dimension, instance);
  return [=, resolved = test::algorithm(algorithm, scale)] {
    const RunSummary run = run_once(resolved, *problem, {scale.budget, 1}).value().summary;
    return 1e9 * run.seconds / static_cast<double>(run.evaluations);
  };
}

double geometric_mean(const std::vector<double>& values) {
  double logarithms = 0;
  for (const double value : values) logarithms += std::log(value);
  return std::exp(logarithms / static_cast<double>(values.size()));
}

OneCore::OneCore() {
  sched_getaffinity(0, sizeof before_, &before_);
  cpu_set_t one{};
  CPU_SET(static_cast<std::size_t>(sched_getcpu()), &one);
  sched_setaffinity(0, sizeof one, &one);
}

OneCore::~OneCore() { sched_setaffinity(0, sizeof before_, &before_); }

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
  const char* chosen = std::getenv("DEFT_VENV");
  const std::string python = (chosen != nullptr ? chosen : build_dir() + "/venv") + "/bin/python";
  if (!std::filesystem::exists(python)) {
    throw std::runtime_error("there is no " + python + "; 'make bench' makes it");
  }
  const test::Launch launch{.environment = {{"OMP_NUM_THREADS", "1"},
                                            {"OPENBLAS_NUM_THREADS", "1"},
                                            {"PYTHONPATH", build_dir() + "/python"}},
                            .program = python};
  const test::Exit exit = test::Process(arguments, launch).wait();
  if (exit.status != 0) throw std::runtime_error(script + " did not run: " + exit.err);
  return exit.out;
}

}  // namespace deft::bench
