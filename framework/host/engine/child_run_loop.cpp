#include "host/engine/child_run_loop.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "host/engine/counting.hpp"
#include "host/primitives/seed.hpp"
#include "host/support/error.hpp"
#include "host/support/warning.hpp"

namespace deft {

struct AlgorithmOwner {
  std::shared_ptr<const Algorithm> algorithm;
};

/// The first base is made first and goes last, so the algorithm outlives the engine.
class ChildRunLoop::ChildRun final : private AlgorithmOwner, public Engine {
 public:
  ChildRun(std::shared_ptr<const Algorithm> own, const Run& parent, std::size_t budget,
           std::uint64_t seed, Nesting nesting, Contribution& contribution)
      : AlgorithmOwner{std::move(own)},
        Engine(*algorithm, parent.bounds, budget, seed, parent.bias, nesting),
        total(contribution) {}

  Contribution& total;
  std::size_t asked = 0;  ///< its points in the batch
};

ChildRunLoop::ChildRunLoop(const Algorithm& algorithm, Run& run, std::uint64_t seed,
                           Nesting nesting)
    : algorithm_(algorithm),
      run_(run),
      seed_(seed),
      nesting_(nesting),
      starts_(run.dimension),
      inherited_(run.dimension),
      batch_(0, run.dimension),
      members_(0) {
  auto strategy = algorithm.strategy->create<Strategy>(run);
  if (dynamic_cast<Conductor*>(strategy.get()) == nullptr) {
    throw std::logic_error("a strategy that takes chosen algorithms must be a Conductor");
  }
  conductor_.reset(static_cast<Conductor*>(strategy.release()));
  conductor_->start_ = [this](std::size_t child, std::size_t budget) {
    return start(child, budget);
  };
}

std::unique_ptr<Subrun> ChildRunLoop::start(std::size_t child, std::size_t budget) {
  const Algorithm::ChildAlgorithm& chosen = algorithm_.child_algorithms.at(child);
  budget = std::max<std::size_t>(budget, 1);
  const std::uint64_t seed =
      started_ == 0 ? seed_ : derive_seed(derive_seed(seed_, nesting_.depth), started_);
  ++started_;
  const auto start_with = [&](std::shared_ptr<const Algorithm> algorithm) {
    const Nesting below{nesting_.depth + 1, nesting_.contributions.subspan(chosen.position + 1),
                        nesting_.first_child + chosen.position + 1, nesting_.observer};
    return std::make_unique<ChildRun>(std::move(algorithm), run_, budget, seed, below,
                                      nesting_.contributions[chosen.position]);
  };
  std::unique_ptr<ChildRun> engine;
  try {
    engine = start_with(chosen.for_budget(budget));
  } catch (const BadInput&) {
    warn("the settings of '" + algorithm_.children[chosen.position] +
         "' do not work with its share of the budget as B, so it has those for the whole");
    engine = start_with(chosen.usual);
  }
  engine->minimise(run_.squares);
  engine->choose_at(run_.choices);
  const double t = run_.progress();
  if (t < relaxed_share_) engine->relax((relaxed_share_ - t) / (1 - t));
  if (inherited_.size() > 0) engine->inherit(inherited_.members());
  return engine;
}

void ChildRunLoop::start_from(ConstRows points) {
  starts_.clear();
  for (std::size_t k = 0; k < points.size(); ++k) starts_.add({Point(points[k]), failed});
}

void ChildRunLoop::inherit(std::span<const Member> members) {
  inherited_.clear();
  for (const Member& member : members) inherited_.add(member);
}

bool ChildRunLoop::relaxed() const {
  return std::any_of(turn_.begin(), turn_.end(), [](ChildRun* child) { return child->relaxed(); });
}

ConstRows ChildRunLoop::ask(std::size_t most) {
  if (!turn_.empty()) ++run_.generation;
  turn_.clear();
  for (Subrun* child : conductor_->next()) {
    if (child->spent()) throw std::logic_error("a conductor gave the turn to a spent child");
    turn_.push_back(static_cast<ChildRun*>(child));
  }
  if (turn_.empty()) throw std::logic_error("a conductor gave the turn to nobody");
  inherited_.clear();
  members_are_stale_ = true;

  gathered_ = 0;
  gather(starts_.points().slice(0, std::min(starts_.size(), most)));
  for (ChildRun* child : turn_) {
    child->watch(run_.gauges);
    const ConstRows points = gathered_ < most ? child->ask(most - gathered_) : ConstRows();
    child->asked = points.size();
    if (turn_.size() == 1 && gathered_ == 0) return points;
    gather(points);
  }
  return batch_.rows().slice(0, gathered_);
}

void ChildRunLoop::gather(ConstRows points) {
  if (batch_.size() < gathered_ + points.size()) batch_.resize(2 * (gathered_ + points.size()));
  for (std::size_t k = 0; k < points.size(); ++k) assign(batch_[gathered_++], Point(points[k]));
}

std::vector<double>* ChildRunLoop::room_for_residuals(std::size_t k) {
  std::size_t first = starts_.size();
  for (ChildRun* child : turn_) {
    if (first <= k && k < first + child->asked) return child->room_for_residuals(k - first);
    first += child->asked;
  }
  return nullptr;
}

std::size_t ChildRunLoop::tell(const BatchOutcome& outcome) {
  const std::size_t starts = std::min(starts_.size(), outcome.results.size());
  std::size_t first = starts;
  std::size_t successes = 0;
  for (ChildRun* child : turn_) {
    if (child->asked == 0) continue;
    const BatchOutcome own =
        outcome.slice(std::exchange(first, first + child->asked), child->asked);
    Contribution share = own.contribution();
    child->watch(run_.gauges);
    share.successes = child->tell(own);
    child->total += share;
    successes += share.successes;
    for (std::size_t k = 0; k < starts; ++k)
      child->adopt(starts_.members()[k].x, outcome.results[k]);
  }
  starts_.clear();
  members_are_stale_ = true;
  if (run_.census->is_wanted) {
    run_.census->trials = outcome.results.size();
    run_.census->successes = successes;
    ++run_.census->idle;
    count_best(run_, run_.best);
  }
  return successes;
}

void ChildRunLoop::charge(std::size_t evaluations) {
  for (ChildRun* child : turn_) child->charge(evaluations / turn_.size());
}

const Group& ChildRunLoop::population() const {
  if (!std::exchange(members_are_stale_, false)) return members_;
  members_.clear();
  for (const ChildRun* child : turn_) {
    for (const Member& member : child->population().members()) {
      members_.add({member.x, child->fitness_of(member), members_.size()});
    }
  }
  return members_;
}

void ChildRunLoop::admit(const Member& newcomer, std::size_t seat) {
  members_are_stale_ = true;
  for (ChildRun* child : turn_) {
    const Group& group = child->population();
    if (seat < group.size()) return child->admit(newcomer, group[seat].seat);
    seat -= group.size();
  }
}

}  // namespace deft
