// A function that runs on a stack of its own, and can be suspended and resumed on any thread.
#pragma once

#include <boost/context/fiber.hpp>
#include <boost/context/protected_fixedsize_stack.hpp>
#include <cstddef>
#include <memory>
#include <utility>

#if defined(__SANITIZE_THREAD__)
#define DEFT_THREAD_SANITIZER
#elif defined(__has_feature)
#if __has_feature(thread_sanitizer)
#define DEFT_THREAD_SANITIZER
#endif
#endif

#ifdef DEFT_THREAD_SANITIZER
#include <sanitizer/tsan_interface.h>
#endif
#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
#endif

namespace deft {

/// The function must have returned before this is destroyed.
class Fiber {
 public:
  Fiber() = default;
  Fiber(const Fiber&) = delete;
  Fiber& operator=(const Fiber&) = delete;
  ~Fiber() = default;

  /// Runs the function until it suspends itself or returns.
  template <class Work>
  void start(std::size_t stack_bytes, Work work) {
    const auto whole = [this, work](boost::context::fiber&& caller) {
      caller_ = std::move(caller);
      work();
      return std::move(caller_);
    };
    inside([&] {
      Stack stack(stack_bytes);
      own_ = boost::context::fiber(std::allocator_arg, stack, whole).resume();
    });
  }

  bool done() const { return !own_; }
  void resume() {
    inside([this] { own_ = std::move(own_).resume(); });
  }
  /// Only the function itself may call this.
  void suspend() { caller_ = std::move(caller_).resume(); }

 private:
  /// The fiber's outermost calls never return, so AddressSanitizer's marks around their variables
  /// remain. Unless they are cleared, it reports whatever is mapped at those addresses next.
  struct Stack : boost::context::protected_fixedsize_stack {
    using basic_protected_fixedsize_stack::basic_protected_fixedsize_stack;

    void deallocate(boost::context::stack_context& stack) noexcept {
#ifdef __SANITIZE_ADDRESS__
      ASAN_UNPOISON_MEMORY_REGION(static_cast<char*>(stack.sp) - stack.size, stack.size);
#endif
      basic_protected_fixedsize_stack::deallocate(stack);
    }
  };

  /// ThreadSanitizer keeps a record of calls for each stack. Boost's own calls on both sides of a
  /// switch count as the fiber's here, so that they enter and leave the same record.
  template <class Switch>
  void inside(const Switch& switch_stacks) {
#ifdef DEFT_THREAD_SANITIZER
    void* const outside = __tsan_get_current_fiber();
    __tsan_switch_to_fiber(record_.get(), 0);
    switch_stacks();
    __tsan_switch_to_fiber(outside, 0);
#else
    switch_stacks();
#endif
  }

#ifdef DEFT_THREAD_SANITIZER
  std::unique_ptr<void, void (*)(void*)> record_{__tsan_create_fiber(0), &__tsan_destroy_fiber};
#endif
  boost::context::fiber caller_;
  boost::context::fiber own_;
};

}  // namespace deft
