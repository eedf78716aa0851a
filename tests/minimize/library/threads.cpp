// How many threads there are, and what they can hold.
#include <doctest/doctest.h>
#include <pthread.h>
#include <sys/resource.h>

#include <algorithm>
#include <atomic>
#include <cmath>

#include "host/platform/platform.hpp"
#include "host/support/files.hpp"
#include "minimize/support/workers.hpp"
#include "support/process.hpp"

namespace deft::test {
namespace {

TEST_CASE("a worker's stack is as large as the user's limit") {
  rlimit limit{};
  getrlimit(RLIMIT_STACK, &limit);
  const pthread_t caller = pthread_self();
  std::atomic<std::size_t> size = 0;
  Workers(2).repeat([&] {
    if (pthread_self() == caller) return !eventually([&] { return size > 0; });
    pthread_attr_t attributes;
    std::size_t own = 0;
    pthread_getattr_np(pthread_self(), &attributes);
    pthread_attr_getstacksize(&attributes, &own);
    pthread_attr_destroy(&attributes);
    size = own;
    return false;
  });
  CHECK(size.load() >= std::min<std::size_t>(limit.rlim_cur, 256 * mebibyte));
}

TEST_CASE("a small team of workers does not hold back a large one") {
  const std::size_t many = available_cores() + 8;
  const Workers few(available_cores() + 1);
  std::atomic<std::size_t> arrived = 0;
  std::atomic<bool> all_met = true;
  Workers(many).each(many, [&](std::size_t) {
    ++arrived;
    if (!eventually([&] { return arrived == many || !all_met; })) all_met = false;
  });
  CHECK(all_met.load());
}

TEST_CASE("the least quota of a container's control groups counts") {
  const Scratch root;
  CHECK(std::isinf(platform::core_quota(root / "")));
  root.write("proc/self/cgroup", "0::/pod/job\n");
  root.write("sys/fs/cgroup/pod/job/cpu.max", "max 100000\n");
  CHECK(std::isinf(platform::core_quota(root / "")));
  root.write("sys/fs/cgroup/pod/cpu.max", "250000 100000\n");
  CHECK(platform::core_quota(root / "") == 2.5);
  root.write("proc/self/cgroup", "3:cpuset:/\n2:cpu,cpuacct:/docker/abc\n");
  root.write("sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n");
  root.write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n");
  CHECK(std::isinf(platform::core_quota(root / "")));
  root.write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "200000\n");
  CHECK(platform::core_quota(root / "") == 2);
}

}  // namespace
}  // namespace deft::test
