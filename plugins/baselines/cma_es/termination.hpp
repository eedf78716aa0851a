// When a run of CMA-ES has finished, after Hansen, GECCO Companion 2009.
#pragma once

#include <deft/fitness.hpp>

#include <array>
#include <cstddef>
#include <span>

#include "baselines/cma_es/gaussian.hpp"

namespace deft {

/// Whether the distribution has shrunk below `tolerance` of the box, is too narrow for the
/// arithmetic, or has diverged. `turn` picks the one axis that is tried.
bool has_degenerated(const Gaussian& gaussian, double tolerance, std::size_t turn);

/// Follows the results of a run's updates.
class Progress {
 public:
  Progress() = default;
  Progress(std::size_t dimension, std::size_t lambda, double tolerance);

  /// Takes one update's results, best first.
  void note(std::span<const Fitness> sorted);

  /// Whether the best results have levelled out, no longer improve, or have taken too long.
  bool has_ended() const {
    return level_for_ >= level_limit_ || stagnant_ || updates_ >= update_limit_;
  }
  std::size_t updates() const { return updates_; }

 private:
  static constexpr std::size_t block = 20;  // updates
  static constexpr std::size_t kept_blocks = 128;

  struct Typical {
    Fitness best;
    Fitness median;
  };

  bool is_level(const Fitness& best) const;
  void close_block();

  double tolerance_ = 0;
  std::size_t level_limit_ = 0;
  std::size_t update_limit_ = 0;
  std::size_t updates_ = 0;
  Fitness level_ = failed;
  std::size_t level_for_ = 0;
  bool stagnant_ = false;
  std::array<Fitness, block> bests_{};
  std::array<Fitness, block> medians_{};
  std::array<Typical, kept_blocks> blocks_{};  // a ring
};

}  // namespace deft
