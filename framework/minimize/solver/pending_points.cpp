#include "minimize/solver/pending_points.hpp"

#include <utility>

namespace deft {

PendingPoints::PendingPoints(Planner& planner, std::size_t width, bool in_lockstep)
    : planner_(planner), width_(width), in_lockstep_(in_lockstep) {
  refill();
}

std::optional<std::size_t> PendingPoints::hand_out() {
  while (handed_out_ + 1 < next_number()) {
    if (open_point(++handed_out_) != nullptr) return handed_out_;
  }
  return std::nullopt;
}

const Coordinates* PendingPoints::open_point(std::size_t number) const {
  if (number < first_ || number >= next_number()) return nullptr;
  const Slot& slot = slots_[number - first_];
  return slot.result ? nullptr : &slot.x;
}

void PendingPoints::finish(std::size_t number, Evaluation evaluation) {
  Slot& slot = slots_[number - first_];
  slot.result = std::move(evaluation);
  --open_;
  if (in_lockstep_ && open_ > 0) return;
  if (!in_lockstep_) planner_.take(number, slot.x, *slot.result);
  for (; !slots_.empty() && slots_.front().result; ++first_) {
    if (in_lockstep_) planner_.take(first_, slots_.front().x, *slots_.front().result);
    slots_.pop_front();
  }
  refill();
}

bool PendingPoints::add(std::optional<Coordinates> x) {
  if (!x) return false;
  slots_.push_back({std::move(*x)});
  ++open_;
  return true;
}

void PendingPoints::refill() {
  while ((in_lockstep_ || open_ < width_) && add(planner_.next(next_number()))) {
  }
  while (open_ % width_ != 0 && add(planner_.spare(next_number()))) {
  }
}

}  // namespace deft
