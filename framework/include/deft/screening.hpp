// An ability that a composition may have: to have only some of its children's trials evaluated.
#pragma once

#include <deft/strategy.hpp>

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

namespace deft {

/// The children propose their generations aside, where the host neither evaluates them nor has them
/// observed. The composition picks some of these candidates as its trials, and gives every
/// candidate an estimated fitness for the children to learn from. They make whole generations, even
/// with immediate updating.
class [[gnu::visibility("default")]] Screening : public Composition {
 public:
  Screening(const Settings& settings, const Run& run);

 protected:
  /// Has every child propose for the targets. The candidates last until the next call. There are
  /// none if a child has asked for a restart, which is passed on to `trials`.
  std::span<Trial> propose_aside(const Group& group, Positions targets, Trials& trials);
  /// Keeps candidate k for `submit`.
  void pick(std::size_t k);
  /// Adds all that have been picked to the trials. Call it at the end of `propose`.
  void submit(const Group& group, Trials& trials);
  /// Has the children observe the last candidates; call it once for each `propose_aside`. Given the
  /// results of the submitted trials, it puts those in the place of their estimates.
  void observe_aside(std::span<const Trial> results = {});

 private:
  /// A strategy below this one, with its part of the last candidates.
  struct Descendant {
    Child* child;
    bool observes;        ///< it does not if it is under another Screening
    std::size_t end = 0;  ///< the position after its own descendants
    std::size_t first = 0;
    std::size_t count = 0;
  };

  struct Pick {
    std::size_t maker;  ///< a position among the descendants
    std::size_t row;    ///< in `picked_points_`
    Trial trial;
    Control control;
    std::optional<std::size_t> candidate;  ///< its position, while those are the last candidates
  };

  void list(std::span<Child> strategies, bool observe);
  void make_deferred_trials(const Descendant& maker);

  bool is_immediate_;
  Trials candidates_;
  std::vector<Descendant> descendants_;  // parents come before their children
  std::vector<Pick> picks_;
  Matrix picked_points_;
};

}  // namespace deft
