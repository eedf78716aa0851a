// What a call that has used TBB's threads or the stop flag leaves behind: nothing.
#pragma once

#include <tbb/global_control.h>

#include "minimize/support/interruption.hpp"

namespace deft::python {

/// No thread outlives it, so the process may fork afterwards.
class JoinThreads {
 public:
  ~JoinThreads() {
    tbb::finalize(handle_, std::nothrow);
    stop_flag() = false;
  }

 private:
  tbb::task_scheduler_handle handle_{tbb::attach{}};
};

}  // namespace deft::python
