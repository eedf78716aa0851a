#include "study/analysis/significance.hpp"

#include <algorithm>
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>
#include <numbers>
#include <numeric>
#include <utility>

#include "study/analysis/real.hpp"

namespace deft {
namespace {

constexpr std::size_t largest_exact_rank_sum = 8;  // of the smaller sample
constexpr std::size_t largest_exact_signed_rank = 50;

double sum(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}
Test note(std::string reason) { return {.method = std::move(reason)}; }

double upper_normal_tail(double z) { return std::erfc(z / std::numbers::sqrt2) / 2; }
double both_tails(double one_tail) { return std::min(2 * one_tail, 1.0); }

Test chi_squared(double statistic, std::size_t groups) {
  return {boost::math::gamma_q(real(groups - 1) / 2, std::max(statistic, 0.0) / 2), statistic,
          "chi-squared approximation"};
}

/// Σ (t³ − t) over the groups of t equal values.
double tie_term(Sample values) {
  std::sort(values.begin(), values.end());
  double term = 0;
  for (auto first = values.begin(); first != values.end();) {
    const auto end = std::upper_bound(first, values.end(), *first);
    const auto count = static_cast<double>(end - first);
    term += count * count * count - count;
    first = end;
  }
  return term;
}

Sample pooled(const std::vector<Sample>& samples) {
  Sample all;
  for (const Sample& sample : samples) all.insert(all.end(), sample.begin(), sample.end());
  return all;
}

/// Of each sample, in the ranking of all together.
std::vector<double> rank_sums(const std::vector<Sample>& samples) {
  const std::vector<double> ranks = ranks_of(pooled(samples));
  std::vector<double> sums;
  auto next = ranks.begin();
  for (const Sample& sample : samples) {
    const auto end = next + static_cast<std::ptrdiff_t>(sample.size());
    sums.push_back(std::accumulate(std::exchange(next, end), end, 0.0));
  }
  return sums;
}

double u_statistic(const Sample& a, const Sample& b) {
  return rank_sums({a, b}).front() - real(a.size() * (a.size() + 1)) / 2;
}

/// P(U ≤ u). The counts are the coefficients of Π (1 − q^(n+i))/(1 − q^i), for i = 1 … m.
double exact_u_tail(std::size_t m, std::size_t n, std::size_t u) {
  std::vector<double> counts{1};
  counts.resize(u + 1);
  double orders = 1;
  for (std::size_t i = 1; i <= m; ++i) {
    for (std::size_t k = u; k >= n + i; --k) counts[k] -= counts[k - n - i];
    for (std::size_t k = i; k <= u; ++k) counts[k] += counts[k - i];
    orders *= real(n + i) / real(i);
  }
  return sum(counts) / orders;
}

/// P(R ≤ r), by counting the subsets of 1 … n with each sum.
double exact_signed_tail(std::size_t n, std::size_t r) {
  std::vector<double> counts{1};
  counts.resize(r + 1);
  for (std::size_t rank = 1; rank <= n; ++rank) {
    for (std::size_t k = r; k >= rank; --k) counts[k] += counts[k - rank];
  }
  return sum(counts) / std::exp2(real(n));
}

/// The chance that k standard normal numbers span at most `range`, by the trapezoidal rule, which
/// converges very quickly on such a bell.
double normal_range_cdf(double range, std::size_t k) {
  constexpr double step = 1.0 / 16;
  double total = 0;
  for (int i = -160; i <= 160; ++i) {
    const double least = i * step;
    const double within = upper_normal_tail(least) - upper_normal_tail(least + range);
    total += std::exp(-least * least / 2) * std::pow(within, real(k - 1));
  }
  return real(k) * total * step / std::sqrt(2 * std::numbers::pi);
}

double rank_error(std::size_t algorithms, std::size_t problems) {
  return std::sqrt(real(algorithms * (algorithms + 1)) / real(6 * problems));
}

}  // namespace

Test rank_sum(const Sample& a, const Sample& b) {
  const std::size_t m = std::min(a.size(), b.size());
  const std::size_t n = std::max(a.size(), b.size());
  if (m < 2) return note("needs at least two runs of each");
  const double u = u_statistic(a, b);
  const double lesser = std::min(u, real(m * n) - u);
  const double ties = tie_term(pooled({a, b}));
  if (m <= largest_exact_rank_sum && ties == 0) {
    return {both_tails(exact_u_tail(m, n, static_cast<std::size_t>(lesser))), u, "exact"};
  }
  const double all = real(m + n);
  const double variance = real(m * n) / 12 * (all + 1 - ties / (all * (all - 1)));
  const double excess = real(m * n) / 2 - lesser - 0.5;
  return {excess > 0 ? both_tails(upper_normal_tail(excess / std::sqrt(variance))) : 1, u,
          "normal approximation"};
}

bool rank_sum_can_tell(std::size_t m, std::size_t n) {
  const std::size_t fewer = std::min({m, n, largest_exact_rank_sum});
  return fewer >= 2 && both_tails(exact_u_tail(fewer, std::max(m, n), 0)) < significance_level;
}

bool signed_rank_can_tell(std::size_t pairs) {
  return both_tails(std::exp2(-real(pairs))) < significance_level;
}

Test welch(const Moments& a, const Moments& b, double slack) {
  if (std::min(a.count, b.count) < 2) return note("needs at least two runs of each");
  if (!std::isfinite(a.mean - b.mean)) return note("needs finite means");
  if (!std::isfinite(a.deviation + b.deviation)) return note("needs both deviations");
  const char* method = "Welch's t-test";
  const double error_a = a.deviation / std::sqrt(real(a.count));
  const double error_b = b.deviation / std::sqrt(real(b.count));
  const double error = std::hypot(error_a, error_b);
  const double distance = std::max(std::abs(a.mean - b.mean) - slack, 0.0);
  if (distance == 0) return {1, 0, method};
  const double t = std::copysign(distance / error, a.mean - b.mean);
  if (std::isinf(t * t)) return {0, t, method};
  const double freedom = 1 / (std::pow(error_a / error, 4) / real(a.count - 1) +
                              std::pow(error_b / error, 4) / real(b.count - 1));
  return {boost::math::ibeta(freedom / 2, 0.5, freedom / (freedom + t * t)), t, method};
}

double chance_of_less(const Sample& a, const Sample& b) {
  return u_statistic(b, a) / real(a.size() * b.size());
}

SignedRanks signed_rank(const Sample& a, const Sample& b) {
  Sample sizes;
  std::vector<bool> is_less;
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (a[i] == b[i]) continue;
    sizes.push_back(std::abs(a[i] - b[i]));
    is_less.push_back(a[i] < b[i]);
  }
  SignedRanks result;
  const std::vector<double> ranks = ranks_of(sizes);
  for (std::size_t i = 0; i < ranks.size(); ++i)
    (is_less[i] ? result.less : result.greater) += ranks[i];

  const double lesser = std::min(result.less, result.greater);
  const double ties = tie_term(sizes);
  const double n = real(sizes.size());
  if (sizes.size() < 2) {
    result.test = note("needs at least two pairs that differ");
  } else if (a.size() <= largest_exact_signed_rank && sizes.size() == a.size() && ties == 0) {
    result.test = {both_tails(exact_signed_tail(sizes.size(), static_cast<std::size_t>(lesser))),
                   lesser, "exact"};
  } else {
    const double deviation = std::sqrt((n * (n + 1) * (2 * n + 1) - ties / 2) / 24);
    result.test = {both_tails(upper_normal_tail((n * (n + 1) / 4 - lesser) / deviation)), lesser,
                   "normal approximation"};
  }
  return result;
}

Test kruskal_wallis(const std::vector<Sample>& samples) {
  if (samples.size() < 2) return note("needs at least two algorithms");
  if (std::any_of(samples.begin(), samples.end(), [](auto& sample) { return sample.size() < 2; })) {
    return note("needs at least two runs of each");
  }
  const Sample all = pooled(samples);
  const double n = real(all.size());
  const double correction = 1 - tie_term(all) / (n * n * n - n);
  if (correction <= 0) return note("all errors are equal");
  const std::vector<double> sums = rank_sums(samples);
  double spread = 0;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const double size = real(samples[i].size());
    spread += size * std::pow(sums[i] / size - (n + 1) / 2, 2);
  }
  return chi_squared(12 * spread / (n * (n + 1)) / correction, samples.size());
}

std::vector<double> mean_ranks(const std::vector<Sample>& rows) {
  std::vector<double> means(rows.front().size());
  for (const Sample& row : rows) {
    const std::vector<double> ranks = ranks_of(row);
    for (std::size_t j = 0; j < means.size(); ++j) means[j] += ranks[j];
  }
  for (double& mean : means) mean /= real(rows.size());
  return means;
}

Test friedman(const std::vector<Sample>& rows) {
  if (rows.front().size() < 2) return note("needs at least two algorithms");
  if (rows.size() < 2) return note("needs at least two functions");
  const double k = real(rows.front().size());
  const double n = real(rows.size());
  double ties = 0;
  for (const Sample& row : rows) ties += tie_term(row);
  const double correction = 1 - ties / (n * (k * k * k - k));
  if (correction <= 0) return note("all mean errors are equal");
  double spread = 0;
  for (const double rank : mean_ranks(rows)) spread += std::pow(rank - (k + 1) / 2, 2);
  return chi_squared(12 * n * spread / (k * (k + 1)) / correction, rows.front().size());
}

Test rank_difference(double difference, std::size_t algorithms, std::size_t problems) {
  if (problems < 2) return note("needs at least two functions");
  const double z = difference / rank_error(algorithms, problems);
  return {both_tails(upper_normal_tail(std::abs(z))), z, "normal approximation"};
}

double critical_difference(std::size_t algorithms, std::size_t problems) {
  double low = 0;
  double high = 16;
  for (int halving = 0; halving < 48; ++halving) {
    const double middle = (low + high) / 2;
    (normal_range_cdf(middle, algorithms) < 1 - significance_level ? low : high) = middle;
  }
  return high / std::numbers::sqrt2 * rank_error(algorithms, problems);
}

std::vector<Test> holm(std::vector<Test> tests) {
  std::vector<double*> family;
  for (Test& test : tests) {
    if (test.p) family.push_back(&*test.p);
  }
  std::sort(family.begin(), family.end(), [](const double* a, const double* b) { return *a < *b; });
  double floor = 0;
  for (std::size_t i = 0; i < family.size(); ++i) {
    *family[i] = floor = std::min(std::max(floor, real(family.size() - i) * *family[i]), 1.0);
  }
  return tests;
}

}  // namespace deft
