#include "benchmarks/measure.hpp"

#include <fmt/core.h>

#include <cstdio>

#include "analysis/samples.hpp"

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
  std::vector<Sample> samples(contenders.size());
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t i = 0; i < contenders.size(); ++i) samples[i].push_back(contenders[i]());
  }
  std::vector<double> medians;
  medians.reserve(samples.size());
  for (const Sample& sample : samples) medians.push_back(median_of(sample));
  return medians;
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

}  // namespace deft::bench
