#include "minimize/support/workers.hpp"

#include <sys/resource.h>
#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <algorithm>
#include <atomic>
#include <optional>

#include "host/config/limits.hpp"
#include "minimize/support/in_parallel.hpp"

namespace deft {
namespace {

/// As much as the main thread has. oneTBB's own choice is 4 MiB, whatever the user's limit.
std::size_t stack_size() {
  rlimit limit{};
  getrlimit(RLIMIT_STACK, &limit);
  return std::clamp<std::size_t>(limit.rlim_cur, 4 * mebibyte, 256 * mebibyte);
}

}  // namespace

struct Workers::Arena {
  std::optional<tbb::global_control> stack;
  std::optional<tbb::global_control> beyond_cores;
  tbb::task_arena arena;  // it starts when it is first used
};

Workers::Workers(std::size_t threads)
    : threads_(threads), arena_(new Arena{{}, {}, tbb::task_arena(static_cast<int>(threads))}) {
  if (threads == 1) return;
  arena_->stack.emplace(tbb::global_control::thread_stack_size, stack_size());
  // Of all such settings in a process the least holds, so each asks for the most that any may need.
  if (threads > static_cast<std::size_t>(tbb::info::default_concurrency())) {
    arena_->beyond_cores.emplace(tbb::global_control::max_allowed_parallelism,
                                 static_cast<std::size_t>(limits::threads));
  }
}

Workers::~Workers() = default;

void Workers::repeat(const std::function<bool()>& step) {
  const auto keep_busy = [&](std::size_t /*worker*/) {
    while (!tbb::is_current_task_group_canceling() && step()) {
    }
  };
  arena_->arena.execute([&] { in_parallel(threads_, keep_busy); });
}

void Workers::each(std::size_t count, const std::function<void(std::size_t)>& work) {
  if (threads_ == 1) {
    for (std::size_t index = 0; index < count; ++index) work(index);
    return;
  }
  std::atomic<std::size_t> next = 0;
  repeat([&] {
    const std::size_t index = next++;
    if (index < count) work(index);
    return index < count;
  });
}

}  // namespace deft
