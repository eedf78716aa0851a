// The part of a local search that tries the other options of each choice.
#pragma once

#include <deft/run.hpp>
#include <deft/trials.hpp>

#include <cstddef>
#include <span>
#include <vector>

namespace deft {

/// It follows the best point of one search at a time. A sweep tries the options of one choice after
/// another there, until each choice has had a turn without a gain.
class OptionSearch {
 public:
  explicit OptionSearch(const Run& run) : run_(run) {}

  /// Changes the options of a start, which is a copy of the best point known: all of them at
  /// random, or else a few, to options that did well in the last sweep around that point.
  void move_away(std::span<double> x, bool anywhere);
  /// Takes every trial of the search, so that it knows the best.
  void follow(std::span<const Trial> trials);

  /// Whether the search has a point whose options have not all been tried.
  bool is_due() const { return best_ != failed && settled_ < run_.choices.size(); }
  void propose(const Group& group, std::size_t target, Trials& trials);
  /// Call it after `follow`, with the results of `propose`.
  void tell(std::span<const Trial> trials);

  /// The search's best point, if an option has changed since the last call. It is empty otherwise.
  std::span<const double> take_new_start();
  void end_search(const Fitness& best_known);

 private:
  struct Alternative {
    std::size_t choice;
    std::size_t option;
    double loss;  ///< against the option that the point has
  };

  const Run& run_;
  std::vector<double> point_;
  Fitness best_ = failed;
  Fitness before_turn_ = failed;
  std::size_t turn_ = 0;     // the choice whose options are tried next
  std::size_t settled_ = 0;  // how many choices in a row have kept their option
  bool has_moved_ = false;
  std::vector<Alternative> tried_;
  std::vector<Alternative> runners_up_;  // around the best point known, least loss first
};

}  // namespace deft
