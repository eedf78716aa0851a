// The one place where work forks into TBB's threads and joins again.
#pragma once

#include <tbb/parallel_for.h>

#include <atomic>
#include <cstddef>

namespace deft {

/// Calls `work(k)` for each k below `count`, each as a task of its own.
template <class Work>
void in_parallel(std::size_t count, const Work& work) {
  // TBB orders the fork and the join inside its library, where ThreadSanitizer cannot see it.
  std::atomic<bool> forked;
  std::atomic<std::size_t> joined = 0;
  forked.store(true, std::memory_order_release);
  const auto task = [&](std::size_t k) {
    if (forked.load(std::memory_order_acquire)) work(k);
    joined.fetch_add(1, std::memory_order_release);
  };
  tbb::parallel_for(std::size_t{0}, count, task, tbb::simple_partitioner());
  static_cast<void>(joined.load(std::memory_order_acquire));
}

}  // namespace deft
