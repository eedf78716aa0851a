// Points from earlier successes, kept as extra donors (Zhang and Sanderson's external archive).
#pragma once

#include <deft/plugin.hpp>

#include <string>
#include <vector>

namespace deft {

/// Each mutation has its own. As it sees the successes of the whole generation, mutations under
/// one composition get what a paper calls a shared archive.
class Archive {
 public:
  static std::vector<Parameter> parameters(std::string default_size);

  Archive(const Settings& settings, const Run& run);

  void observe(const Outcome& outcome);

  ConstRows points() const { return points_.rows().slice(0, size_); }

 private:
  std::size_t capacity(std::size_t population) const;

  const Run& run_;
  double rate_;
  bool keeps_trial_;
  bool own_only_;
  bool overwrites_;
  Matrix points_;
  std::size_t size_ = 0;
};

}  // namespace deft
