// Strategies make trials. A composition is a strategy made of strategies.
#pragma once

#include <deft/group.hpp>
#include <deft/part.hpp>
#include <deft/run.hpp>
#include <deft/settings.hpp>
#include <deft/trials.hpp>

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace deft {

class Child;

class Strategy : public Part {
 public:
  static constexpr const char* kind = "strategy";

  /// Adds any number of trials, inside the bounds, drawing donors from `group`. The targets are
  /// distinct, and the group has at least the declared `min_population`. Called at most once a
  /// generation, and only if there is a target.
  virtual void propose(const Group& group, Positions targets, Trials& trials) = 0;

  /// Called every generation, whether or not the strategy had targets; children come first.
  virtual void observe(const Outcome& /*outcome*/) {}

  virtual std::span<Child> children() { return {}; }
};

/// A strategy in its place in the tree. It remembers which trials of the batch are its own.
class Child {
 public:
  Child(const Settings& settings, const Run& run);

  /// Lets the strategy propose. With no targets it does nothing.
  void propose(const Group& group, Positions targets, Trials& trials);

  /// This child's part of the generation being observed.
  std::span<const Trial> trials(const Outcome& outcome) const {
    return outcome.all.subspan(first_, count_);
  }

  std::size_t min_population() const { return min_population_; }

 private:
  friend class Generations;
  friend class Screening;

  std::unique_ptr<Strategy> strategy_;
  std::size_t min_population_;
  std::size_t first_ = 0;
  std::size_t count_ = 0;
  bool proposed_ = false;
};

/// Decides in `propose` which child gets which targets, and which donors it sees. The host makes
/// the children observe. A composition declares `parameter::children`.
class Composition : public Strategy {
 public:
  Composition(const Settings& settings, const Run& run);

  std::span<Child> children() final { return children_; }

 private:
  std::vector<Child> children_;
};

namespace parameter {

/// The key `of`: one or more strategies.
inline Parameter children(std::string help) {
  return {"of", Parameter::Type::parts, "", std::move(help), {}, {}, Strategy::kind};
}

}  // namespace parameter
}  // namespace deft
