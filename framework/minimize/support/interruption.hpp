// Stopping in good order when the user asks.
#pragma once

#include <array>
#include <atomic>
#include <csignal>
#include <functional>

namespace deft {

/// Once this is set, runs and objectives give up what they are doing.
std::atomic<bool>& stop_flag();

/// Python learns of Ctrl-C only when it is asked. While this lives, `poll_signals` on its thread
/// calls the function, which may set the flag.
class SignalPoll {
 public:
  explicit SignalPoll(std::function<void()> poll);
  SignalPoll(const SignalPoll&) = delete;
  SignalPoll& operator=(const SignalPoll&) = delete;
  ~SignalPoll();

 private:
  std::function<void()> outer_;
};

/// A long wait or calculation calls this now and then. Returns the flag.
bool poll_signals();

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
