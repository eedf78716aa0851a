// A number that changes in steps as the budget is spent.
#pragma once

#include <deft/plugin.hpp>

#include <algorithm>
#include <span>
#include <string>

namespace deft {

/// The schedule is read from two lists: `name` has a value for each stage, and `name_until` the
/// shares of the budget at which all but the last stage end.
class StepSchedule {
 public:
  StepSchedule(const Settings& settings, const std::string& name)
      : values_(settings.reals(name)), ends_(settings.reals(name + "_until")) {
    if (ends_.empty()) {
      if (values_.size() > 1)
        settings.warn(name + "_until",
                      "the first stage never ends, so only the first of " + name + " counts");
    } else if (values_.size() != ends_.size() + 1 || !std::is_sorted(ends_.begin(), ends_.end())) {
      settings.refuse(name + "_until",
                      "expected rising shares, one fewer than there are in " + name);
    }
  }

  double at(double progress) const {
    const auto over = std::upper_bound(ends_.begin(), ends_.end(), progress) - ends_.begin();
    return values_[static_cast<std::size_t>(over)];
  }

 private:
  std::span<const double> values_;
  std::span<const double> ends_;
};

}  // namespace deft
