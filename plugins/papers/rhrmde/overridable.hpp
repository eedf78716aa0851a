// A quantity that follows the paper's formula, unless an ablation fixes it or makes it random.
#pragma once

#include <deft/plugin.hpp>

#include <string>
#include <string_view>
#include <utility>

namespace deft {

class Overridable {
 public:
  static Parameter parameter(std::string name, Range range) {
    return parameter::real(std::move(name), "adaptive", range,
                           "by the formula, uniform in (0, 1), or a number",
                           {"adaptive", "random"});
  }

  Overridable(const Settings& settings, std::string_view name)
      : adaptive_(settings.is(name, "adaptive")),
        is_random_(settings.is(name, "random")),
        fixed_(adaptive_ || is_random_ ? 0 : settings.real(name)) {}

  double value(double by_formula, Random& random) const {
    if (adaptive_) return by_formula;
    return is_random_ ? random.uniform() : fixed_;
  }

 private:
  bool adaptive_;
  bool is_random_;
  double fixed_;
};

}  // namespace deft
