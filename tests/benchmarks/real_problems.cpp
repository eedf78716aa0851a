// `auto` beside ARRDE and BiteOpt on seven real problems.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <nlohmann/json.hpp>

#include "benchmarks/measure.hpp"

namespace deft::bench {
namespace {

using Runs = std::vector<double>;

double median_of(Runs runs) {
  std::ranges::sort(runs);
  return (runs[(runs.size() - 1) / 2] + runs[runs.size() / 2]) / 2;
}

/// The chance that one of our runs ends above one of theirs. Agreement to nine digits is half that.
double chance_of_losing(const Runs& ours, const Runs& theirs) {
  double losses = 0;
  for (const double a : ours) {
    for (const double b : theirs)
      losses += std::abs(a - b) <= 1e-9 * std::abs(b) ? 0.5 : (a > b ? 1 : 0);
  }
  return losses / static_cast<double>(ours.size() * theirs.size());
}

void compare_at(std::size_t budget) {
  const std::vector<std::string> ranked{"auto", "ARRDE", "BiteOpt"};
  const auto problems =
      nlohmann::ordered_json::parse(run_python("real_problems.py", {std::to_string(budget), "20"}));
  fmt::print("The median of 20 runs of {} evaluations, and the mean rank of a run\n", budget);
  std::map<std::string, double> ranks;
  for (const auto& problem : problems.items()) {
    std::string line = fmt::format("  {:<14}", problem.key());
    for (const auto& each : problem.value().items()) {
      line += fmt::format(" {} {:<11.7g}", each.key(), median_of(each.value()));
    }
    fmt::print("{}\n", line);
    // Its chance of losing to itself is a half.
    for (const std::string& one : ranked) {
      double rank = 0.5;
      for (const std::string& other : ranked)
        rank += chance_of_losing(problem.value().at(one), problem.value().at(other));
      ranks[one] += rank / static_cast<double>(problems.size());
    }
  }
  at_most("auto's rank, over the better peer's",
          fmt::format("{:.2f}; ARRDE {:.2f}, BiteOpt {:.2f}", ranks["auto"], ranks["ARRDE"],
                      ranks["BiteOpt"]),
          ranks["auto"] / std::min(ranks["ARRDE"], ranks["BiteOpt"]), 1);
}

void real_problems() {
  compare_at(2000);
  compare_at(50'000);
}

const Section real_section("real", real_problems);

}  // namespace
}  // namespace deft::bench
