// A part's number that may change as the budget is spent.
#pragma once

#include <deft/part.hpp>
#include <deft/run.hpp>
#include <deft/settings.hpp>

#include <string>
#include <utility>

namespace deft {

/// Reads a `parameter::schedule`. Its value is always in the declared range.
class Schedule {
 public:
  Schedule(const Settings& settings, std::string name, const Run& run)
      : settings_(settings.formulas(name).empty() ? nullptr : &settings),
        name_(std::move(name)),
        run_(run),
        first_(settings.real(name_)) {}

  bool varies() const { return settings_ != nullptr; }
  double at(double t) const { return varies() ? settings_->real_at(name_, t) : first_; }
  double now() const { return varies() ? at(run_.progress()) : first_; }

 private:
  const Settings* settings_;
  std::string name_;
  const Run& run_;
  double first_;
};

namespace parameter {

/// A real number, or a formula that also has t, the share of the budget that is spent.
inline Parameter schedule(std::string name, std::string fallback, Range range, std::string help) {
  return {
      std::move(name),      Parameter::Type::real, std::move(fallback), std::move(help), range, {},
      detail::schedule_mark};
}

}  // namespace parameter
}  // namespace deft
