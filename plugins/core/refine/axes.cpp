#include <deft/plugin.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include "core/refine/best_of.hpp"
#include "core/refine/line.hpp"

namespace deft {
namespace {

// Every trial changes the same base point, so the gains of single variables add up.
class Axes final : public Strategy {
 public:
  static Description describe() {
    return {.name = "axes",
            .summary =
                "For a sum of functions of one variable each: a global search along every axis "
                "through the best target. It restarts as soon as it finds variables that interact, "
                "or a constraint, which mostly takes three evaluations.",
            .reference = "Baudiš and Pošík, GECCO 2015",
            .parameters = {parameter::integer("sweeps", "200", {1, 1e4},
                                              "it also restarts after so many points on each axis"),
                           parameter::real("interaction", "1e-4", {0, 1},
                                           "the share by which changes may fail to add up")}};
  }

  Axes(const Settings& settings, const Run& run)
      : run_(run),
        sweeps_left_(settings.count("sweeps")),
        interaction_(settings.real("interaction")),
        base_(1, run.dimension) {}

  void propose(const Group& group, Positions targets, Trials& trials) override {
    const std::size_t best = best_of(group, targets);
    if (lines_.empty()) begin_at(group[best]);
    if (sweeps_left_ == 0) return trials.restart(run_.first_size());
    const auto trial = [&] {
      const std::span<double> x = trials.add(group, {&best, 1})[0];
      assign(x, Point(base_[0]));
      return x;
    };
    if (tests_left_ > 0) return propose_test(trial);
    const std::size_t end = end_of_batch();
    for (std::size_t j = next_axis_; j < end; ++j) trial()[j] = lines_[j].next(precision());
    if (next_axis_ > 0 || expected_ == joined_) return;
    const std::span<double> x = trial();
    for (std::size_t j = 0; j < run_.dimension; ++j) x[j] = lines_[j].best().x;
  }

  void observe(const Outcome& outcome) override {
    const std::span<const Trial> own = outcome.own;
    if (own.empty()) return;
    const auto change = [&](std::size_t k) { return own[k].fitness.value - base_value_; };
    const auto is_infeasible = [](const Trial& trial) { return trial.fitness.violation > 0; };
    if (outcome.constraints.count() > 0 || std::any_of(own.begin(), own.end(), is_infeasible)) {
      sweeps_left_ = 0;
    } else if (tests_left_ > 0) {
      --tests_left_;
      require(change(2), change(0) + change(1), std::abs(change(0)) + std::abs(change(1)));
    } else {
      const std::size_t count = end_of_batch() - next_axis_;
      if (own.size() > count) require(change(count), expected_, -expected_);
      for (std::size_t k = 0; k < count; ++k, ++next_axis_) {
        lines_[next_axis_].add({own[k].x[next_axis_], change(k)});
      }
      if (next_axis_ == run_.dimension) end_sweep();
    }
  }

 private:
  /// With thousands of variables, a whole sweep in one batch would take gigabytes.
  std::size_t end_of_batch() const {
    constexpr std::size_t most_coordinates = 1'000'000;
    return std::min(run_.dimension, next_axis_ + most_coordinates / run_.dimension + 1);
  }

  void end_sweep() {
    if (sweeps_left_ > 0) --sweeps_left_;
    next_axis_ = 0;
    joined_ = std::exchange(expected_, 0);
    for (const Line& line : lines_) expected_ += line.best().value;
  }

  void begin_at(const Member& member) {
    assign(base_[0], member.x);
    base_value_ = member.fitness.value;
    if (member.fitness.violation > 0) sweeps_left_ = 0;
    for (std::size_t j = 0; j < run_.dimension; ++j) {
      lines_.emplace_back(run_.bounds.start_lower()[j], run_.bounds.start_upper()[j],
                          Line::Sample{member.x[j], 0});
    }
  }

  /// One half of the variables changes, then the other, then both.
  template <class MakeTrial>
  void propose_test(const MakeTrial& trial) {
    std::vector<std::size_t> order(run_.dimension);
    std::iota(order.begin(), order.end(), 0);
    run_.random.shuffle(std::span(order));
    std::vector<double> moved(order.size());
    for (const std::size_t j : order) moved[j] = run_.bounds.across(j, run_.random.uniform());
    const std::size_t half = order.size() / 2;
    for (const auto& [first, end] :
         {std::pair(0UL, half), {half, order.size()}, {0, order.size()}}) {
      const std::span<double> x = trial();
      for (std::size_t k = first; k < end; ++k) x[order[k]] = moved[order[k]];
    }
  }

  double precision() const { return 1e-15 * (std::abs(base_value_) - expected_); }

  /// Ends the search unless the change is as expected. A size of 0 ends it too, since nothing then
  /// shows that the search could work.
  void require(double change, double expected, double size) {
    const double allowed = interaction_ * size + 100 * precision();
    if (size == 0 || std::abs(change - expected) > allowed) sweeps_left_ = 0;
  }

  const Run& run_;
  std::size_t sweeps_left_;
  double interaction_;
  std::size_t tests_left_ = 2;
  Matrix base_;
  double base_value_ = 0;
  std::vector<Line> lines_;
  std::size_t next_axis_ = 0;
  double expected_ = 0;  // the change, if every variable takes its best value
  double joined_ = 0;    // the expected change that has been tried already
};

const Export<Axes> axes_part;

}  // namespace
}  // namespace deft
