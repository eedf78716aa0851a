// How the search of one population goes, for parts that decide by it.
#pragma once

#include <deft/fitness.hpp>
#include <deft/group.hpp>

#include <cstddef>
#include <vector>

namespace deft {

/// The host counts each generation after the selection, before the strategies observe it. A restart
/// begins the counts again. A success is a trial that is better than its target.
struct Census {
  /// A part that reads the counts sets this in its constructor. Until then nothing is counted.
  bool is_wanted = false;

  const Group* population = nullptr;  ///< null under a composition of whole algorithms
  std::size_t trials = 0;             ///< in the last generation
  std::size_t successes = 0;
  Fitness best = failed;
  std::size_t improved_at = 0;  ///< the evaluations when `best` last improved
  std::size_t idle = 0;         ///< the generations since then
  /// By seat: its member's trials since the last success. It is empty if there is no `population`.
  std::vector<std::size_t> failures;

  // These are always counted.
  std::size_t growths = 0;  ///< how often the population has grown
  /// By seat: the growth that last brought a newcomer to it, or 0.
  std::vector<std::size_t> filled_by;
  /// How often a seat has got another point, and which seat was the last. With these a part can
  /// keep its own copy of the population up to date.
  std::size_t seatings = 0;
  std::size_t last_seat = 0;
};

}  // namespace deft
