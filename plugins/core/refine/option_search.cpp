#include "core/refine/option_search.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace deft {

void OptionSearch::move_away(std::span<double> x, bool anywhere) {
  Random& random = run_.random;
  const auto set = [&](const Choice& choice, std::size_t option) {
    x[choice.coordinate] = choice.place_of(option, run_.bounds);
  };
  if (anywhere || runners_up_.empty()) {
    for (const Choice& choice : run_.choices) set(choice, random.below(choice.options));
    return;
  }
  const double again = (1 - 1 / static_cast<double>(run_.choices.size())) / 2;
  do {
    const double rank = static_cast<double>(runners_up_.size()) * std::pow(random.uniform(), 3);
    const Alternative& drawn = runners_up_[static_cast<std::size_t>(rank)];
    set(run_.choices[drawn.choice], drawn.option);
    // The others get their turn first, so that they can follow before the change is undone.
    turn_ = (drawn.choice + 1) % run_.choices.size();
  } while (random.uniform() < again);
}

void OptionSearch::follow(std::span<const Trial> trials) {
  const Trial& best = *std::ranges::min_element(trials, std::less(), &Trial::fitness);
  if (best_ <= best.fitness) return;
  best_ = best.fitness;
  point_.assign(best.x.data(), best.x.data() + padded(run_.dimension));
}

void OptionSearch::propose(const Group& group, std::size_t target, Trials& trials) {
  constexpr std::size_t most_in_a_turn = 64;
  const Choice& choice = run_.choices[turn_];
  std::vector<std::size_t> others(choice.options);
  std::iota(others.begin(), others.end(), 0);
  std::erase(others, choice.option_of(Point(point_), run_.bounds));
  run_.random.shuffle(std::span(others));
  others.resize(std::min(others.size(), most_in_a_turn));
  for (const std::size_t option : others) {
    const std::span<double> x = trials.add(group, {&target, 1})[0];
    assign(x, Point(point_));
    x[choice.coordinate] = choice.place_of(option, run_.bounds);
  }
  before_turn_ = best_;
}

void OptionSearch::tell(std::span<const Trial> trials) {
  std::erase_if(tried_, [&](const Alternative& each) { return each.choice == turn_; });
  for (const Trial& trial : trials) {
    if (trial.fitness == failed || (trial.fitness == best_ && best_ < before_turn_)) continue;
    const std::size_t option = run_.choices[turn_].option_of(trial.x, run_.bounds);
    tried_.push_back({turn_, option, gain(trial.fitness, best_)});
  }
  has_moved_ = has_moved_ || best_ < before_turn_;
  settled_ = best_ < before_turn_ ? 1 : settled_ + 1;
  turn_ = (turn_ + 1) % run_.choices.size();
}

std::span<const double> OptionSearch::take_new_start() {
  if (!std::exchange(has_moved_, false)) return {};
  settled_ = 0;
  return point_;
}

void OptionSearch::end_search(const Fitness& best_known) {
  if (best_ <= best_known || runners_up_.empty()) {
    runners_up_ = tried_;
    std::ranges::stable_sort(runners_up_, {}, &Alternative::loss);
  }
  tried_.clear();
  best_ = failed;
  settled_ = 0;
}

}  // namespace deft
