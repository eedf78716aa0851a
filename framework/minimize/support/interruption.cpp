#include "minimize/support/interruption.hpp"

#include <utility>

namespace deft {
namespace {

constexpr std::array caught{SIGHUP, SIGINT, SIGTERM};

std::atomic<bool> stop = false;
static_assert(std::atomic<bool>::is_always_lock_free, "a signal handler sets it");

thread_local std::function<void()> signal_poll;

void ask_to_stop(int /*signal*/) { stop = true; }

}  // namespace

std::atomic<bool>& stop_flag() { return stop; }

SignalPoll::SignalPoll(std::function<void()> poll)
    : outer_(std::exchange(signal_poll, std::move(poll))) {}

SignalPoll::~SignalPoll() { signal_poll = std::move(outer_); }

bool poll_signals() {
  if (signal_poll) signal_poll();
  return stop;
}

CatchSignals::CatchSignals() {
  for (std::size_t i = 0; i < caught.size(); ++i) {
    sigaction(caught.at(i), nullptr, &before_.at(i));
    const bool is_under_nohup = caught.at(i) == SIGHUP && before_.at(i).sa_handler == SIG_IGN;
    if (!is_under_nohup) std::signal(caught.at(i), ask_to_stop);
  }
}

CatchSignals::~CatchSignals() {
  for (std::size_t i = 0; i < caught.size(); ++i) sigaction(caught.at(i), &before_.at(i), nullptr);
}

}  // namespace deft
