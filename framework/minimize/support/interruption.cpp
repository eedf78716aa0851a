#include "minimize/support/interruption.hpp"

#include <csignal>

namespace deft {
namespace {

std::atomic<bool> stop = false;
static_assert(std::atomic<bool>::is_always_lock_free, "a signal handler sets it");

void ask_to_stop(int /*signal*/) { stop = true; }

}  // namespace

std::atomic<bool>& stop_flag() { return stop; }

CatchSignals::CatchSignals() : on_hangup_(std::signal(SIGHUP, ask_to_stop)) {
  if (on_hangup_ == SIG_IGN) std::signal(SIGHUP, SIG_IGN);  // under nohup
  for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, ask_to_stop);
}

CatchSignals::~CatchSignals() {
  std::signal(SIGHUP, on_hangup_);
  for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, SIG_DFL);
}

}  // namespace deft
