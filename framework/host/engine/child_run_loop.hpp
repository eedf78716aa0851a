// The loop of an algorithm that is made of whole algorithms. Each has an engine of its own.
#pragma once

#include <deft/conductor.hpp>

#include <cstdint>
#include <memory>
#include <vector>

#include "host/engine/engine.hpp"
#include "host/engine/member_store.hpp"

namespace deft {

class ChildRunLoop final : public Loop {
 public:
  ChildRunLoop(const Algorithm& algorithm, Run& run, std::uint64_t seed, Nesting nesting);

  /// The points are evaluated with the children's first points, and then join their populations.
  void start_from(ConstRows points) override;
  void inherit(std::span<const Member> members) override;
  void relax(double share) override { relaxed_share_ = share; }
  bool relaxed() const override;

  ConstRows ask(std::size_t most) override;
  std::vector<double>* room_for_residuals(std::size_t k) override;
  std::size_t tell(const BatchOutcome& outcome) override;
  void charge(std::size_t evaluations) override;

  /// The members of the children that had the last turn. A seat is a position.
  const Group& population() const override;
  double violation_of(const Member& member) const override { return member.fitness.violation; }
  void admit(const Member& newcomer, std::size_t seat) override;

 private:
  class ChildRun;

  std::unique_ptr<Subrun> start(std::size_t child, std::size_t budget);
  void gather(ConstRows points);

  const Algorithm& algorithm_;
  Run& run_;
  std::uint64_t seed_;
  Nesting nesting_;
  double relaxed_share_ = 0;
  std::size_t started_ = 0;
  MemberStore starts_;
  MemberStore inherited_;
  std::unique_ptr<Conductor> conductor_;

  std::vector<ChildRun*> turn_;
  Matrix batch_;  // where several children's points come together
  std::size_t gathered_ = 0;
  mutable Group members_;
  mutable bool members_are_stale_ = true;
};

}  // namespace deft
