// Stopping in good order when the user asks.
#pragma once

#include <array>
#include <atomic>
#include <csignal>

namespace deft {

/// Once this is set, runs and objectives give up what they are doing.
std::atomic<bool>& stop_flag();

/// While this lives, Ctrl-C, SIGTERM and a closed terminal set the flag instead of ending the
/// process.
class CatchSignals {
 public:
  CatchSignals();
  CatchSignals(const CatchSignals&) = delete;
  CatchSignals& operator=(const CatchSignals&) = delete;
  ~CatchSignals();

 private:
  std::array<struct sigaction, 3> before_{};
};

}  // namespace deft
