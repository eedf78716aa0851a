#include "minimize/optimizer/workers.hpp"

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <atomic>
#include <optional>

namespace deft {

struct Workers::Arena {
  std::optional<tbb::global_control> beyond_cores;
  tbb::task_arena arena;
};

std::size_t available_cores() { return static_cast<std::size_t>(tbb::info::default_concurrency()); }

Workers::Workers(std::size_t threads) : threads_(threads), arena_(std::make_unique<Arena>()) {
  // The setting holds for the whole process, so it is only ever raised.
  if (threads > available_cores()) {
    arena_->beyond_cores.emplace(tbb::global_control::max_allowed_parallelism, threads);
  }
  arena_->arena.initialize(static_cast<int>(threads));
}

Workers::~Workers() = default;

void Workers::repeat(const std::function<bool()>& step) {
  const auto keep_busy = [&](std::size_t /*worker*/) {
    while (!tbb::is_current_task_group_canceling() && step()) {
    }
  };
  arena_->arena.execute(
      [&] { tbb::parallel_for(std::size_t{0}, threads_, keep_busy, tbb::simple_partitioner()); });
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
