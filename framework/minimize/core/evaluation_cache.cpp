#include "minimize/core/evaluation_cache.hpp"

#include <algorithm>
#include <cmath>

namespace deft {
namespace {

constexpr double listable_points = 1e6;

}  // namespace

bool EvaluationCache::Before::operator()(Values a, Values b) const {
  return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end());
}

EvaluationCache::EvaluationCache(const Model& model, const SearchSettings& settings,
                                 std::size_t budget)
    : model_(model),
      size_(model.space.size()),
      remembers_(!settings.noise && settings.cache != SearchSettings::Cache::none &&
                 (settings.cache == SearchSettings::Cache::all ||
                  size_ <= std::min(static_cast<double>(budget), listable_points))),
      keeps_residuals_(remembers_ && settings.cache == SearchSettings::Cache::all) {}

std::optional<EvaluationCache::Entry> EvaluationCache::find(Values x) {
  if (const auto found = entries_.find(x); found != entries_.end()) return found->second;
  const auto skipped = model_.skipped(x);
  if (!skipped) return std::nullopt;
  if (size_ <= listable_points) note(x, skipped);
  return Entry{skipped};
}

void EvaluationCache::note(Values x, std::optional<Fitness> fitness, Values constraints) {
  if (!remembers_) return;
  entries_[{x.begin(), x.end()}] = {fitness, {constraints.begin(), constraints.end()}};
}

void EvaluationCache::note_residuals(Values x, Values residuals) {
  if (keeps_residuals_) residuals_[{x.begin(), x.end()}] = {residuals.begin(), residuals.end()};
}

Values EvaluationCache::residuals_of(Values x) const {
  const auto found = residuals_.find(x);
  return found != residuals_.end() ? found->second : Values();
}

double EvaluationCache::lacking() const {
  return remembers_ && size_ <= listable_points ? size_ - static_cast<double>(entries_.size())
                                                : HUGE_VAL;
}

std::vector<Coordinates> EvaluationCache::list_lacking(std::size_t most) {
  std::vector<Coordinates> points;
  for (std::size_t k = 0; static_cast<double>(k) < size_ && points.size() < most; ++k) {
    Coordinates x = model_.space.point(k);
    if (!find(x)) points.push_back(std::move(x));
  }
  return points;
}

}  // namespace deft
