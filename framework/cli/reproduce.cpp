#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

#include "cli/execution.hpp"
#include "cli/papers.hpp"
#include "cli/studies.hpp"
#include "host/config/yaml.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "study/analysis/published.hpp"
#include "study/experiment/runner.hpp"
#include "study/report/table.hpp"
#include "study/reproduction/study_file.hpp"

namespace deft::cli {
namespace {

namespace fs = std::filesystem;

fs::path experiment_file(Host& host, const std::string& paper) {
  std::vector<std::string> names;
  for (const auto& [name, file] : bundled_papers(host)) {
    if (same_name(name, paper)) return file;
    names.push_back(name);
  }
  if (std::error_code error; fs::is_regular_file(paper, error)) return paper;
  throw BadInput(unknown_name("paper", paper, names));
}

void print_comparison(const Samples& samples, const Published& published,
                      const std::string& algorithm, std::size_t dimension) {
  constexpr std::array verdicts{"better", "matches", "WORSE"};
  std::array<std::size_t, verdicts.size()> counts{};
  std::vector<Row> rows{{"function", "paper mean", "paper std", "our mean", "our std", "verdict"}};
  std::size_t runs = 0;
  for (const auto& [problem, by_algorithm] : samples) {
    if (problem.dimension != dimension) continue;
    const Moments& paper = published.at({dimension, problem.function});
    const Moments ours = moments_of(by_algorithm.at(algorithm));
    const auto verdict = static_cast<std::size_t>(judge(ours, paper));
    ++counts.at(verdict);
    runs = ours.count;
    rows.push_back({fmt::format("F{}", problem.function), short_number(paper.mean),
                    short_number(paper.deviation), short_number(ours.mean),
                    short_number(ours.deviation), verdicts.at(verdict)});
  }
  fmt::print("\n");
  fmt::print("{}", aligned(rows));
  const auto [better, matching, worse] = counts;
  fmt::print("{}, D = {}, {} runs: no worse than the paper on {} of {} ({} better, {} worse)\n",
             algorithm, dimension, runs, better + matching, rows.size() - 1, better, worse);
}

}  // namespace

void reproduce(Host& host, const std::string& paper, const RunOptions& options) {
  const bool wants_study = options.all || !options.experiments.empty();
  const auto studies = host.library().studies();
  if (wants_study && studies.contains(lowercase(paper))) return run_study(host, paper, options);
  const fs::path file = experiment_file(host, paper);
  if (holds_study(read_yaml(file))) return run_study(host, file.string(), options);
  if (wants_study) {
    std::vector<std::string> names;
    names.reserve(studies.size());
    for (const auto& study : studies) names.push_back(study.first);
    throw BadInput(fmt::format(
        "{} is a single experiment. --all and --experiment are for a study file, or for one of: {}",
        paper, fmt::join(names, ", ")));
  }
  const fs::path table = fs::path(file).replace_extension(".csv");
  const Published published = read_published(table);
  Experiment experiment = read_with_overrides(host, file, options);
  for (const auto& [problem, unused] : experiment.problems) {
    if (!published.contains({problem.dimension, problem.function})) {
      throw BadInput(fmt::format("the paper has no figure for F{} in dimension {}; see {}",
                                 problem.function, problem.dimension, table.string()));
    }
  }
  const std::optional<Store> store = execute(host, experiment, options);
  if (!store) return;
  const Samples samples = errors_of(runs_of(experiment, *store));
  for (const auto& [dimension, setup] : experiment.setups) {
    for (const Algorithm& algorithm : setup.algorithms) {
      print_comparison(samples, published, algorithm.name, dimension);
    }
  }
}

}  // namespace deft::cli
