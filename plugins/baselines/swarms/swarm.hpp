// What the algorithms share whose individuals move on whether or not a move pays.
#pragma once

#include <deft/plugin.hpp>

#include <algorithm>
#include <cstdint>
#include <vector>

namespace deft {

/// The population holds the best point of each individual; its present place is kept here.
/// `Mover::move(group, position, x)` moves the place x of a member, which is then clipped.
template <class Mover>
class Swarm : public Strategy {
 public:
  explicit Swarm(const Run& run)
      : run_(run),
        places_(run.seats, run.dimension),
        placed_(run.seats),
        draws_(2, run.dimension) {}

  void propose(const Group& group, Positions targets, Trials& trials) final {
    const Rows points = trials.add(group, targets);
    vectorised([&, lower = run_.bounds.lower(), upper = run_.bounds.upper()] {
      for (std::size_t k = 0; k < targets.size(); ++k) {
        const std::span<double> x = place_of(group[targets[k]]);
        static_cast<Mover*>(this)->move(group, targets[k], x);
        // In this order of arguments, NaN becomes a bound.
        assign(x, Computed([=, y = Point(x)](std::size_t j) {
                 return std::min(upper[j], std::max(lower[j], y[j]));
               }));
        assign(points[k], Point(x));
      }
    });
  }

 protected:
  const Run& run() const { return run_; }

  std::span<double> place_of(const Member& member) {
    if (placed_[member.seat] == 0) assign(places_[member.seat], member.x);
    placed_[member.seat] = 1;
    return places_[member.seat];
  }

  /// A uniform number in (0, 1) for each coordinate. There are two slots to hold such draws.
  Point uniforms(std::size_t slot) {
    const std::uint32_t* words = run_.random.words(padded(run_.dimension)).data();
    assign(draws_[slot], Computed([words](std::size_t j) {
             return (static_cast<std::int32_t>(words[j]) + 0.5) * 0x1p-32 + 0.5;
           }));
    return Point(draws_[slot]);
  }

 private:
  const Run& run_;
  Matrix places_;
  std::vector<std::uint8_t> placed_;
  Matrix draws_;
};

}  // namespace deft
