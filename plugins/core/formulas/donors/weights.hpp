// A donor's `weight`: each candidate's chance, as a formula of its rank k and of y itself.
#pragma once

#include <utility>
#include <vector>

#include "core/formulas/programs/candidate_program.hpp"

namespace deft::formulas {

class Weights {
 public:
  Weights(PopulationProgram& program, const Settings& settings, std::size_t capacity);

  /// Whether it is the same for all candidates, and so has no effect.
  bool is_even() const { return !weight_->varies(); }
  bool uses_trial() const { return weighing_.uses_trial(); }
  /// Warns if it is negative for some rank at the start of a run, as far as that can be told.
  void check_sign();

  /// Returns the sum of the weights below each rank, and last their total. `ranked(i)` is the
  /// candidate of rank i, from 0. Unless the list `is_new`, the last sums may serve again.
  template <class Ranked>
  const double* sums(std::size_t size, Ranked ranked, std::size_t lane, bool is_new) {
    const std::size_t now =
        program_.is_live() && uses_member_ ? program_.evaluations() : program_.fresh_evaluations();
    const bool is_unchanged = std::exchange(summed_at_, now) == now && !is_new && !uses_trial();
    if ((is_of_rank_alone_ ? have_same_inputs() : is_unchanged) && size == ranked_.size())
      return sums_.data();
    ranked_.clear();
    for (std::size_t i = 0; i < size; ++i) ranked_.push_back(ranked(i));
    return add_up(lane);
  }

 private:
  /// Compares the inputs with what they were at the last call.
  bool have_same_inputs();
  const double* add_up(std::size_t lane);
  void warn_of_sign();

  PopulationProgram& program_;
  const Settings& settings_;
  CandidateProgram weighing_;
  const Value* weight_;
  bool uses_member_;
  bool is_of_rank_alone_;  // whether it depends on nothing but k and the inputs
  std::vector<std::pair<const Value*, double>> inputs_;
  WarnOnce warning_;
  bool has_warned_of_sign_ = false;
  std::size_t summed_at_ = 0;
  MemberList ranked_;
  std::vector<double> sums_;
};

}  // namespace deft::formulas
