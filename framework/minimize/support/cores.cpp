#include "minimize/support/cores.hpp"

#include <tbb/info.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <string>

namespace deft {
namespace {

namespace fs = std::filesystem;

/// Version 2 of control groups has one file, and version 1 has two. No quota is "max" or -1.
double quota_of(const fs::path& group) {
  double quota = 0;
  double period = 0;
  if (!(std::ifstream(group / "cpu.max") >> quota >> period)) {
    std::ifstream(group / "cpu.cfs_quota_us") >> quota;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  return quota > 0 && period > 0 ? quota / period : HUGE_VAL;
}

}  // namespace

double core_quota(const fs::path& root) {
  double least = HUGE_VAL;
  std::ifstream groups(root / "proc/self/cgroup");
  // Each line is "number:controllers:path", with no controllers in version 2.
  for (std::string number, controllers, path; std::getline(groups, number, ':') &&
                                              std::getline(groups, controllers, ':') &&
                                              std::getline(groups, path);) {
    if (!controllers.empty() && (',' + controllers + ',').find(",cpu,") == std::string::npos) {
      continue;
    }
    fs::path group = root / "sys/fs/cgroup" / (controllers.empty() ? "" : "cpu");
    least = std::min(least, quota_of(group));
    for (const fs::path& step : fs::path(path).relative_path()) {
      least = std::min(least, quota_of(group /= step));
    }
  }
  return least;
}

std::size_t available_cores() {
  const auto cores = static_cast<double>(tbb::info::default_concurrency());
  return static_cast<std::size_t>(std::min(cores, std::ceil(core_quota())));
}

}  // namespace deft
