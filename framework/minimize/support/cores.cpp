#include "minimize/support/cores.hpp"

#include <tbb/info.h>

#include <algorithm>
#include <cmath>

#include "host/platform/platform.hpp"

namespace deft {

std::size_t available_cores() {
  const auto cores = static_cast<double>(tbb::info::default_concurrency());
  return static_cast<std::size_t>(std::min(cores, std::ceil(platform::core_quota())));
}

}  // namespace deft
