// Decides whose turn it is under the `switching` composition.
#pragma once

#include <deft/plugin.hpp>

#include <cstddef>
#include <span>

namespace deft {

class SwitchingRule : public Part {
 public:
  static constexpr const char* kind = "switching rule";

  /// The child for this generation. `last` had the previous one, and is 0 at the start.
  virtual std::size_t choose(std::size_t last, std::size_t children, const Group& group) = 0;

  virtual void observe(const Outcome& /*outcome*/) {}

  /// For the rule's own settings, once the number of children is known.
  virtual void warn_of_idle_keys(const Settings& /*settings*/, std::size_t /*children*/) const {}
};

}  // namespace deft
