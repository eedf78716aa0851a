// Racing against random search, on configs/tuning/de.yaml at equal cost.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "benchmarks/measure.hpp"
#include "host/config/yaml.hpp"
#include "study/analysis/significance.hpp"
#include "study/tuning/drawing.hpp"
#include "study/tuning/racing.hpp"
#include "support/fixtures.hpp"

namespace deft::bench {
namespace {

constexpr std::size_t tunings = 12;
constexpr std::size_t validation_cases = 150;
constexpr std::array<std::size_t, 2> cases_each{10, 30};

std::vector<double> ranks_on(CaseRunner& runner, const std::vector<Candidate>& field,
                             std::size_t cases) {
  std::vector<Sample> rows;
  for (std::size_t number = 0; number < cases; ++number) {
    std::vector<CaseRunner::Entry> entries;
    entries.reserve(field.size());
    for (const Candidate& candidate : field) entries.push_back({&candidate, number});
    rows.push_back(runner.errors_of(entries));
  }
  return mean_ranks(rows);
}

/// The best of as many uniform designs as the effort can run on this many cases.
Design random_search(const Tuning& tuning, std::size_t cases) {
  Random random(tuning.seed());
  std::vector<Candidate> field(tuning.effort() / cases);
  for (Candidate& candidate : field) {
    draw_workable([&] { return draw_uniformly(tuning.space(), random); },
                  [&](const Design& design) { candidate = tuning.candidate(design); });
  }
  CaseRunner runner(tuning, std::nullopt, available_cores());
  const std::vector<double> ranks = ranks_on(runner, field, cases);
  const auto best = std::min_element(ranks.begin(), ranks.end()) - ranks.begin();
  return field[static_cast<std::size_t>(best)].design;
}

/// The file with its validation problems in the place of the training problems.
Node mirrored(Node file) {
  for (Node& item : file.items) {
    if (item.key == "training" || item.key == "validation") {
      item.key = item.key == "training" ? "validation" : "training";
    }
  }
  return file;
}

void tuner() {
  fmt::print("Racing against random search: mean ranks in validation, over {} seeds\n", tunings);
  Node file = read_yaml(source_dir() + "/configs/tuning/de.yaml");
  std::array<Sample, cases_each.size()> racing_ranks;
  for (std::size_t seed = 1; seed <= tunings; ++seed) {
    file.set(scalar_node("seed", std::to_string(seed)));
    const Tuning tuning(test::host(), file);
    const Tuning judge(test::host(), mirrored(file));
    CaseRunner training(tuning, std::nullopt, available_cores());
    CaseRunner validation(judge, std::nullopt, available_cores());
    const Candidate raced = judge.candidate(race(tuning, training));
    for (std::size_t i = 0; i < cases_each.size(); ++i) {
      const Candidate drawn = judge.candidate(random_search(tuning, cases_each[i]));
      racing_ranks[i].push_back(ranks_on(validation, {raced, drawn}, validation_cases)[0]);
    }
  }
  for (std::size_t i = 0; i < cases_each.size(); ++i) {
    const Sample& ranks = racing_ranks[i];
    const double mean = moments_of(ranks).mean;
    fmt::print("  {} cases a design: racing {:.2f}, random {:.2f}; ahead in {}, p = {:.2g}\n",
               cases_each[i], mean, 3 - mean,
               std::count_if(ranks.begin(), ranks.end(), [](double rank) { return rank < 1.5; }),
               signed_rank(ranks, Sample(tunings, 1.5)).test.p.value_or(1));
  }
}

const Section tuner_section("tuner", tuner);

}  // namespace
}  // namespace deft::bench
