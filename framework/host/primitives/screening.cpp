#include <deft/screening.hpp>

#include <deft/immediate.hpp>

#include <algorithm>
#include <utility>

namespace deft {

Screening::Screening(const Settings& settings, const Run& run)
    : Composition(settings, run),
      is_immediate_(run.immediate),
      candidates_(run.seats, run.dimension),
      picked_points_(0, run.dimension) {
  list(children(), true);
}

void Screening::list(std::span<Child> strategies, bool observe) {
  for (Child& child : strategies) {
    const std::size_t position = descendants_.size();
    descendants_.push_back({&child, observe});
    list(child.strategy_->children(),
         observe && dynamic_cast<Screening*>(child.strategy_.get()) == nullptr);
    descendants_[position].end = descendants_.size();
  }
}

std::span<Trial> Screening::propose_aside(const Group& group, Positions targets, Trials& trials) {
  candidates_.size_ = 0;
  for (Pick& each : picks_) each.candidate.reset();
  for (const Descendant& each : descendants_) {
    each.child->first_ = each.child->count_ = 0;
    each.child->proposed_ = false;
  }
  for (Child& child : children()) child.propose(group, targets, candidates_);
  for (Descendant& each : descendants_) {
    each.first = each.child->first_;
    each.count = each.child->count_;
  }
  if (candidates_.restart_) {
    trials.restart(*candidates_.restart_);
    return {};
  }
  for (const Descendant& each : descendants_) {
    if (is_immediate_ && each.observes) make_deferred_trials(each);
  }
  const std::span<Trial> candidates(candidates_.trials_.data(), candidates_.size());
  for (std::size_t k = 0; k < candidates.size(); ++k) {
    candidates[k].x = Point(candidates_.points_[k]);
    candidates[k].fitness = failed;
    candidates[k].replaces = no_seat;
  }
  return candidates;
}

void Screening::make_deferred_trials(const Descendant& maker) {
  auto* strategy = dynamic_cast<Immediate*>(maker.child->strategy_.get());
  for (std::size_t k = 0; strategy != nullptr && k < maker.count; ++k) {
    const std::size_t row = maker.first + k;
    strategy->make(k, candidates_.points(row).slice(0, 1), candidates_.controls(row).first(1));
  }
}

void Screening::pick(std::size_t k) {
  const auto has_made_it = [k](const Descendant& each) {
    return each.first <= k && k < each.first + each.count;
  };
  const auto innermost = std::find_if(descendants_.rbegin(), descendants_.rend(), has_made_it);
  const auto maker = static_cast<std::size_t>(descendants_.rend() - innermost - 1);
  const std::size_t row = picks_.size();
  if (picked_points_.size() == row) picked_points_.resize(2 * row + 1);
  assign(picked_points_[row], candidates_.trials_[k].x);
  picks_.push_back({maker, row, candidates_.trials_[k], candidates_.controls_[k], k});
}

// Sorted by their makers, each strategy's trials lie together, so the host can count them.
void Screening::submit(const Group& group, Trials& trials) {
  std::ranges::stable_sort(picks_, {}, &Pick::maker);
  const std::size_t first = trials.size();
  for (const Pick& each : picks_) {
    const std::size_t anyone = 0;  // the trial's own target may be in a group that a child has made
    assign(trials.add(group, {&anyone, 1})[0], Point(picked_points_[each.row]));
    trials.trials_[trials.size() - 1] = each.trial;
    trials.controls_[trials.size() - 1] = each.control;
  }
  const auto made_before = [&](std::size_t maker) {
    const auto end = std::ranges::lower_bound(picks_, maker, {}, &Pick::maker);
    return static_cast<std::size_t>(end - picks_.begin());
  };
  for (std::size_t i = 0; i < descendants_.size(); ++i) {
    descendants_[i].child->first_ = first + made_before(i);
    descendants_[i].child->count_ = made_before(descendants_[i].end) - made_before(i);
  }
}

void Screening::observe_aside(std::span<const Trial> results) {
  const std::span<Trial> all(candidates_.trials_.data(), candidates_.size());
  for (std::size_t i = 0; i < results.size(); ++i) {
    if (const auto k = picks_[i].candidate) all[*k] = results[i];
  }
  if (!results.empty()) picks_.clear();
  for (const Descendant& each : descendants_) {
    each.child->first_ = each.first;
    each.child->count_ = each.count;
  }
  std::for_each(descendants_.rbegin(), descendants_.rend(), [&](const Descendant& each) {
    if (!each.observes) return;
    each.child->strategy_->observe(
        {all.subspan(each.first, each.count), all, candidates_.controls(0)});
  });
}

}  // namespace deft
