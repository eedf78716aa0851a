#include "study/reproduction/claims.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <deft/random.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "study/analysis/real.hpp"
#include "study/report/tables.hpp"
#include "study/reproduction/agreement.hpp"

namespace deft {
namespace {

/// With fewer runs, their deviation says too little about the error of their mean.
constexpr std::size_t least_runs_for_a_band = 5;
constexpr std::size_t least_runs_to_resample = 3;
constexpr std::size_t resamples = 1000;

/// What a test says of one algorithm, or of all together.
struct Ruling {
  Holds verdict;
  std::string figures;
};

Holds decide(bool is_shown, bool is_refuted) {
  if (is_shown) return Holds::yes;
  return is_refuted ? Holds::no : Holds::unclear;
}

bool is_within_limits(const Claim& claim, double value) {
  return value >= claim.least.value_or(value) && value <= claim.most.value_or(value);
}

/// Whether the limits include all of the range, or none of it.
Holds range_within_limits(const Claim& claim, double low, double high) {
  return decide(is_within_limits(claim, low) && is_within_limits(claim, high),
                high < claim.least.value_or(high) || low > claim.most.value_or(low));
}

/// The first algorithm's record against the rival: a win is a significantly lower result.
Record record_against(const Evidence& evidence, const std::string& rival) {
  Record total;
  for (const Panel& panel : evidence.comparison.panels) {
    const Record theirs = record_of(panel.functions, rival);
    total = {total.wins + theirs.losses, total.ties + theirs.ties, total.losses + theirs.wins};
  }
  return total;
}

Ruling by_marks(const Claim& claim, const Evidence& evidence, const std::string& rival) {
  Record record = record_against(evidence, rival);
  const std::size_t functions = evidence.functions().size();
  if (record.wins + record.ties + record.losses < functions)
    return {Holds::unclear, "too few runs for a test"};
  const std::string figures = fmt::format("{}/{}/{}", record.wins, record.ties, record.losses);
  if (claim.kind == Claim::Kind::similar) {
    const bool is_tied = record.ties >= claim.functions.value_or(functions / 2 + 1);
    return {decide(is_tied && evidence.has_all_runs, !is_tied), figures};
  }
  if (claim.kind == Claim::Kind::higher) std::swap(record.wins, record.losses);
  if (const auto needed = claim.functions)
    return {decide(record.wins >= *needed, record.wins + record.ties < *needed), figures};
  // Between equals, each function gives a false mark at the level of the test. This is twice the
  // deviation of the lead that results.
  const double chance = 2 * std::sqrt(significance_level * real(functions));
  const double lead = real(record.wins) - real(record.losses);
  return {decide(lead >= chance, lead <= -chance || (lead <= 0 && evidence.has_all_runs)), figures};
}

Ruling by_wilcoxon(const Claim& claim, const Evidence& evidence, const std::string& rival) {
  if (!signed_rank_can_tell(evidence.functions().size()))
    return {Holds::unclear, "too few functions for a test"};
  const SignedRanks& theirs =
      std::ranges::find(evidence.comparison.overall.standings, rival, &Standing::algorithm)
          ->wilcoxon;
  const bool differs = theirs.test.significant();
  const bool is_lower = theirs.greater > theirs.less;
  const std::string figures =
      fmt::format("{} with p = {:.2g}", is_lower ? "lower" : "higher", theirs.test.p.value_or(1));
  if (claim.kind == Claim::Kind::similar)
    return {decide(!differs && evidence.has_all_runs, differs), figures};
  const bool is_as_claimed = is_lower == (claim.kind == Claim::Kind::lower);
  return {decide(differs && is_as_claimed, differs || evidence.has_all_runs), figures};
}

/// Such as " (F3, F7)". A long list is left out.
std::string few_functions(const std::vector<std::size_t>& numbers) {
  if (numbers.empty() || numbers.size() > 8) return "";
  return fmt::format(" (F{})", fmt::join(numbers, ", F"));
}

Ruling by_table(const Claim& claim, const Evidence& evidence, const StudyFile& file,
                const std::string& algorithm) {
  const Agreement agreement =
      claim.at_any_budget ? Agreement(closest_of(agreement_by_budget(evidence, file, algorithm)))
                          : final_agreement(evidence, file, algorithm);
  std::string figures = fmt::format(
      "{} of {}{}, with ours lower on {}{} and higher on {}{}", agreement.matching.size(),
      agreement.functions(),
      claim.at_any_budget ? fmt::format(" after {} evaluations", agreement.evaluations) : "",
      agreement.better.size(), few_functions(agreement.better), agreement.worse.size(),
      few_functions(agreement.worse));
  if (evidence.least_runs < least_runs_for_a_band || agreement.functions() == 0)
    return {Holds::unclear, figures + ", from too few runs"};
  const std::size_t needed =
      claim.functions.value_or(agreement.functions() - agreement.functions() / 10);
  return {agreement.matching.size() >= needed ? Holds::yes : Holds::no, figures};
}

Ruling by_limits(const Claim& claim, const Evidence& evidence, const std::string& algorithm) {
  std::array<std::size_t, 3> counts{};  // in the order of Holds
  Sample means;
  for (const FunctionResults* function : evidence.functions()) {
    const Moments& moments = function->results.at(algorithm).moments;
    const double margin =
        std::isinf(moments.mean) ? 0 : 2 * moments.deviation / std::sqrt(real(moments.count));
    ++counts.at(static_cast<std::size_t>(
        range_within_limits(claim, moments.mean - margin, moments.mean + margin)));
    means.push_back(moments.mean);
  }
  const auto [outside, unclear, inside] = counts;
  const double least = std::ranges::min(means);
  const double most = std::ranges::max(means);
  const std::string figures =
      means.size() == 1
          ? fmt::format("the mean is {:.3g}", least)
          : fmt::format("inside on {} and outside on {} of {}, with means from {:.3g} to {:.3g}",
                        inside, outside, means.size(), least, most);
  if (evidence.least_runs < least_runs_to_resample)
    return {Holds::unclear, figures + ", from too few runs"};
  const std::size_t needed = claim.functions.value_or(means.size());
  return {decide(inside >= needed, inside + unclear < needed), figures};
}

Ruling by_growth(const Claim& claim, const Evidence& evidence, const std::string& algorithm) {
  std::map<ProblemKey, std::map<std::size_t, double>> medians;  // by function, then dimension
  for (const FunctionResults* function : evidence.functions()) {
    ProblemKey key = function->problem;
    const std::size_t dimension = std::exchange(key.dimension, 0);
    medians[key][dimension] = function->results.at(algorithm).median.value_or(0);
  }
  Sample exponents;
  for (const auto& [key, by_dimension] : medians) {
    const auto& [least_dimension, first] = *by_dimension.begin();
    const auto& [most_dimension, last] = *by_dimension.rbegin();
    const double exponent =
        std::log(last / first) / std::log(real(most_dimension) / real(least_dimension));
    if (std::isfinite(exponent)) exponents.push_back(exponent);
  }
  if (exponents.empty()) return {Holds::unclear, "no function has results in two dimensions"};
  const double low = quantile_of(exponents, 0.25);
  const double high = quantile_of(exponents, 0.75);
  return {range_within_limits(claim, low, high),
          fmt::format("{:.2f}, with quartiles of {:.2f} and {:.2f} over the functions",
                      median_of(exponents), low, high)};
}

/// The mean results, a row for each function. With a generator, each comes from runs that are drawn
/// with replacement.
std::vector<Sample> mean_results(const std::vector<std::vector<Sample>>& runs, double tolerance,
                                 Random* random) {
  std::vector<Sample> rows;
  for (const std::vector<Sample>& function : runs) {
    Sample row;
    for (const Sample& own : function) {
      double sum = 0;
      for (std::size_t i = 0; i < own.size(); ++i)
        sum += own[random != nullptr ? random->below(own.size()) : i];
      row.push_back(sum / real(own.size()));
    }
    const Ties ties(row, tolerance);
    std::ranges::transform(row, row.begin(), ties);
    rows.push_back(std::move(row));
  }
  return rows;
}

Ruling by_place(const Claim& claim, const Evidence& evidence) {
  const std::vector<std::string>& algorithms = claim.scope.algorithms;
  std::vector<std::vector<Sample>> runs;
  for (const FunctionResults* function : evidence.functions()) {
    auto& row = runs.emplace_back();
    for (const std::string& name : algorithms)
      row.push_back(evidence.series(*function, name).sample());
  }
  const auto ranks_with = [&](Random* random) {
    const auto rows = mean_results(runs, evidence.comparison.tolerance, random);
    return claim.method == Claim::Method::kruskal_wallis ? pooled_ranks(rows) : mean_ranks(rows);
  };
  const auto place_in = [](const std::vector<double>& ranks) {
    return 1 + static_cast<double>(
                   std::ranges::count_if(ranks, [&](double rank) { return rank < ranks.front(); }));
  };
  const std::vector<double> ranks = ranks_with(nullptr);
  const auto rival = std::min_element(ranks.begin() + 1, ranks.end());
  const std::string figures = fmt::format(
      "{} has the place {} of {}, with a mean rank of {:.2f}. The best of the others is {}, with "
      "{:.2f}.",
      algorithms.front(), place_in(ranks), ranks.size(), ranks.front(),
      algorithms[static_cast<std::size_t>(rival - ranks.begin())], *rival);
  if (evidence.least_runs < least_runs_to_resample)
    return {Holds::unclear, figures + " The runs are too few to say how certain that is."};
  Random random(1);
  std::size_t agreeing = 0;
  for (std::size_t i = 0; i < resamples; ++i)
    agreeing += is_within_limits(claim, place_in(ranks_with(&random))) ? 1U : 0U;
  const double share = real(agreeing) / resamples;
  return {decide(share >= 1 - significance_level, share <= significance_level),
          fmt::format("{} The claim is true in {:.1f} % of the resampled studies.", figures,
                      100 * share)};
}

/// The words before the figures of each algorithm.
std::string introduction_to(const Claim& claim) {
  const std::string& first = claim.scope.algorithms.front();
  const char* measure = claim.scope.measure->meaning;
  if (claim.kind == Claim::Kind::matches)
    return "The functions on which the mean error matches the paper's";
  if (claim.kind == Claim::Kind::within)
    return fmt::format("Each run's {}, against the claim's limits", measure);
  if (claim.kind == Claim::Kind::growth)
    return fmt::format("The power of D in the growth of each run's {}", measure);
  if (claim.method == Claim::Method::wilcoxon)
    return fmt::format("By Wilcoxon's test over the functions, {} is", first);
  return fmt::format(
      "The functions on which {} is significantly lower, no different and higher in its {}", first,
      measure);
}

Ruling ruling_on(const Claim& claim, const Evidence& evidence, const StudyFile& file,
                 const std::string& algorithm) {
  if (claim.kind == Claim::Kind::matches) return by_table(claim, evidence, file, algorithm);
  if (claim.kind == Claim::Kind::within) return by_limits(claim, evidence, algorithm);
  if (claim.kind == Claim::Kind::growth) return by_growth(claim, evidence, algorithm);
  return (claim.method == Claim::Method::wilcoxon ? by_wilcoxon : by_marks)(claim, evidence,
                                                                            algorithm);
}

/// The claim must hold for each algorithm, or against each rival.
Ruling ruling_on_all(const Claim& claim, const Evidence& evidence, const StudyFile& file) {
  using enum Claim::Kind;
  if (claim.kind == place) return by_place(claim, evidence);
  const bool compares = claim.kind == lower || claim.kind == higher || claim.kind == similar;
  const auto algorithms = std::span(claim.scope.algorithms).subspan(compares ? 1 : 0);
  Holds verdict = Holds::yes;
  std::vector<std::string> figures;
  for (const std::string& name : algorithms) {
    const Ruling ruling = ruling_on(claim, evidence, file, name);
    verdict = std::min(verdict, ruling.verdict);
    const bool stands_out = algorithms.size() > 1 && ruling.verdict != Holds::yes;
    figures.push_back(
        fmt::format("{} {}, {}{}", compares ? "against" : "for", name, ruling.figures,
                    stands_out ? fmt::format(" [{}]", in_words(ruling.verdict)) : ""));
  }
  return {verdict, fmt::format("{}: {}.", introduction_to(claim), fmt::join(figures, "; "))};
}

}  // namespace

const char* in_words(Holds verdict) {
  return std::array{"does not hold", "cannot tell", "holds"}.at(static_cast<std::size_t>(verdict));
}

std::vector<double> pooled_ranks(const std::vector<Sample>& rows) {
  Sample all;
  for (const Sample& row : rows) all.insert(all.end(), row.begin(), row.end());
  const std::vector<double> ranks = ranks_of(all);
  std::vector<double> means(rows.front().size());
  for (std::size_t i = 0; i < ranks.size(); ++i) means[i % means.size()] += ranks[i];
  for (double& mean : means) mean /= real(rows.size());
  return means;
}

std::vector<Finding> findings_on(const Claim& claim, const StudyResults& results) {
  if (claim.kind == Claim::Kind::untested)
    return {{Holds::unclear, "", "The study names no test for this claim."}};
  std::vector<Finding> findings;
  for (const Evidence& evidence : results.evidence_for(claim.scope)) {
    if (!evidence.study) {
      findings.push_back({Holds::unclear, evidence.title + "; not run", evidence.shortfall});
      continue;
    }
    Ruling ruling = ruling_on_all(claim, evidence, results.file());
    if (!evidence.shortfall.empty())
      ruling = {Holds::unclear, evidence.shortfall + ' ' + ruling.figures};
    findings.push_back(
        {ruling.verdict,
         fmt::format("{}; {}", evidence.title, run_counts(evidence.least_runs, evidence.most_runs)),
         ruling.figures});
  }
  return findings;
}

}  // namespace deft
