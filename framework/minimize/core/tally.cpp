#include "minimize/core/tally.hpp"

namespace deft {

std::size_t budget_for(const Space& space, const Options& options) {
  constexpr std::size_t evaluations_a_variable = 10'000;
  if (space.free_variables() == 0) return 1;
  return options.budget.value_or(evaluations_a_variable * space.free_variables());
}

bool Score::out_of_time() const {
  return options_.seconds && std::chrono::steady_clock::now() - began_ >=
                                 std::chrono::duration<double>(*options_.seconds);
}

void Score::count(Batch points, std::span<const Fitness> results) {
  Fitness best = best_;
  std::size_t place = results.size();
  std::size_t failures = 0;
  for (std::size_t k = 0; k < results.size(); ++k) {
    failures += results[k].value == failed.value ? 1U : 0U;
    if (results[k] < best) [[unlikely]] {
      best = results[k];
      place = k;
    }
  }
  if (place < results.size()) {
    best_ = best;
    last_progress_ = result_.evaluations + place + 1;
    result_.x.assign(points[place].begin(), points[place].end());
    result_.best = value_of(best, options_.maximize);
    result_.violation = best.violation;
    result_.feasible = best.violation == 0;
  }
  result_.evaluations += results.size();
  result_.failed_evaluations += failures;
}

void Score::judge() {
  const auto target = options_.target;
  if (target && best_ <= Fitness{options_.maximize ? -*target : *target}) stop("target");
  if (result_.evaluations >= budget_) stop("budget");
  if (options_.stall && result_.evaluations - last_progress_ >= *options_.stall) stop("stall");
}

void Score::stop(const char* reason) {
  if (!done()) result_.stopped_by = reason;
}

}  // namespace deft
