#include "minimize/solver/evaluation_cache.hpp"

#include <algorithm>
#include <cmath>

namespace deft {
namespace {

constexpr double listable_points = 1e6;

}  // namespace

bool EvaluationCache::Before::operator()(Values a, Values b) const {
  return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end());
}

EvaluationCache::EvaluationCache(const ProblemFile& task, std::size_t budget)
    : task_(task),
      size_(task.space().size()),
      remembers_(!task.tactics().noise &&
                 (task.kind() == ChosenObjective::Kind::command ||
                  size_ <= std::min(static_cast<double>(budget), listable_points))) {}

std::optional<EvaluationCache::Entry> EvaluationCache::find(Values x) {
  if (const auto found = entries_.find(x); found != entries_.end()) return found->second;
  const auto skipped = task_.skipped(x);
  if (!skipped) return std::nullopt;
  const Entry entry{skipped, 0, std::vector(task_.conditions().count(), std::nan(""))};
  if (size_ <= listable_points) note(x, entry);
  return entry;
}

void EvaluationCache::note(Values x, const Entry& entry) {
  if (remembers_) entries_.insert_or_assign({x.begin(), x.end()}, entry);
}

double EvaluationCache::lacking() const {
  return remembers_ && size_ <= listable_points ? size_ - static_cast<double>(entries_.size())
                                                : HUGE_VAL;
}

std::vector<Coordinates> EvaluationCache::list_lacking(std::size_t most) {
  std::vector<Coordinates> points;
  for (std::size_t k = 0; static_cast<double>(k) < size_ && points.size() < most; ++k) {
    Coordinates x = task_.space().point(k);
    if (!find(x)) points.push_back(std::move(x));
  }
  return points;
}

}  // namespace deft
