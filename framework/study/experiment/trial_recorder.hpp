// Sees every trial of a run, and sums them up in the tables that the experiment asks for.
#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "host/engine/algorithm.hpp"
#include "host/engine/trial_observer.hpp"
#include "study/experiment/recordings.hpp"

namespace deft {

class TrialRecorder final : public TrialObserver {
 public:
  /// Each kind is the name of one of the `recording_kinds`.
  TrialRecorder(const Algorithm& algorithm, std::size_t budget, std::vector<std::string> kinds);

  void see(const SelectedGeneration& generation) override;
  /// Call this after each batch, with the run's evaluations so far.
  void update(std::size_t evaluations) { evaluations_ = evaluations; }
  std::vector<Recording> finish() const;

 private:
  struct ControlSums {
    double trials = 0;
    Control sum;
  };

  bool wants(const char* kind) const;
  /// The evaluations at the end of the present period.
  std::size_t period() const;
  void rank_members(const Group& population);

  void count_controls(const SelectedGeneration& generation);
  void count_ranks(const SelectedGeneration& generation);
  void sum_controls_by_rank(const SelectedGeneration& generation);
  void count_children(const SelectedGeneration& generation);
  void extend_path(const SelectedGeneration& generation);

  std::vector<std::string> kinds_;
  std::size_t budget_;
  std::vector<std::size_t> parents_;  // of each child; no_child for those at the top
  std::size_t evaluations_ = 0;
  std::size_t generation_ = 0;
  Fitness best_ = failed;
  std::vector<std::size_t> ranks_by_seat_;  // from 0

  std::map<std::pair<double, double>, ControlsRow> controls_;         // by cell
  std::vector<RanksRow> ranks_;                                       // by rank
  std::map<std::size_t, std::vector<ControlSums>> controls_by_rank_;  // by period, then rank
  std::map<std::array<std::size_t, 3>, double> generations_;          // by period, seat and child
  std::vector<PathRow> path_;
};

}  // namespace deft
