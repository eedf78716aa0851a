// A fixed number of threads.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>

#include "minimize/support/cores.hpp"

namespace deft {

class Workers {
 public:
  /// The caller is one of them. They may outnumber the cores, as those that wait for programs do.
  explicit Workers(std::size_t threads);
  ~Workers();

  /// Every thread calls `step` until it returns false there, or throws anywhere.
  void repeat(const std::function<bool()>& step);
  /// Calls `work(i)` for each i below `count`. A thread takes the next index when it is free.
  void each(std::size_t count, const std::function<void(std::size_t)>& work);

 private:
  struct Arena;
  std::size_t threads_;
  std::unique_ptr<Arena> arena_;
};

}  // namespace deft
