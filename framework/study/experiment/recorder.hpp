// Watches a run, and keeps what is worth storing of it.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "study/experiment/single_run.hpp"
#include "study/experiment/trial_recorder.hpp"

namespace deft {

inline constexpr std::size_t checkpoints = 1000;
/// The gauges are read at the end of so many equal parts of the budget. One reading costs about as
/// much as the cheapest generation.
inline constexpr std::size_t gauge_samples = 25;

/// Infinite for an infeasible point, however good its value.
inline double error_of(const Fitness& fitness) {
  return (fitness.violation > 0 ? failed : fitness).value;
}

/// The evaluations after `step` thousandths of the budget.
std::size_t checkpoint(std::size_t step, std::size_t budget);

/// The best error after so many evaluations. It is exact at a checkpoint.
double error_after(const std::vector<TracePoint>& trace, std::size_t evaluations);

/// The first checkpoint at or after an evaluation. Checkpoints are the thousandths of the budget,
/// rounded up, and the numbers with one significant digit.
std::size_t next_checkpoint(std::size_t evaluation, std::size_t budget);

/// A trace has the exact evaluation at which each error 10^(level/5) is first reached, for the
/// levels between these, and the protocol's target.
inline constexpr int highest_level = 50;
inline constexpr int lowest_level = -40;
double error_at_level(int level);

class Recorder final : private Gauges {
 public:
  Recorder(const Algorithm& algorithm, Protocol protocol);
  Recorder(const Recorder&) = delete;
  Recorder& operator=(const Recorder&) = delete;
  ~Recorder() override;

  /// A run may have one engine after another. Null says that the last is about to end.
  void follow(Engine* engine);
  /// Call after each batch, with the run's evaluations so far and the batch's improvements.
  void update(std::size_t evaluations, std::span<const Improvement> improvements);
  RunDetails finish(std::span<const double> best_point) &&;

 private:
  struct Notes {
    double sum = 0;
    double count = 0;
  };

  void note(std::string_view name, double value) override;
  void trace(const Improvement& improvement);
  void sample_children();
  void sample_gauges(std::size_t batch);

  Engine* engine_ = nullptr;
  std::vector<Contribution> ended_;  // those of the engines before it
  bool is_watching_ = false;
  Protocol protocol_;
  std::optional<TrialRecorder> trials_;  // present if the protocol asks for recordings
  RunDetails details_;
  std::vector<Notes> notes_;  // of this generation, for each gauge in use
  std::size_t checkpoint_ = 0;
  int level_ = highest_level;  // the next to reach
  double milestone_;           // its error, or the target if that is nearer
  std::size_t samples_ = 0;
  std::size_t spent_ = 0;
  std::size_t next_reading_ = 0;
};

}  // namespace deft
