// The interpreter's lock, its signals, and calls into it.
#pragma once

#include <nanobind/nanobind.h>

#include <cstddef>
#include <initializer_list>

namespace deft::python {

namespace nb = nanobind;

/// Lets other Python threads run while it lives. Getting the lock back can take 5 ms, so like NumPy
/// it keeps the lock for work on only a few numbers.
class Unlocked {
 public:
  Unlocked();
  explicit Unlocked(std::size_t numbers);
  Unlocked(const Unlocked&) = delete;
  Unlocked& operator=(const Unlocked&) = delete;
  ~Unlocked();

 private:
  PyThreadState* state_;
};

/// Holds the lock, on any thread, whether or not that had it before.
class Locked {
 public:
  Locked();
  Locked(const Locked&) = delete;
  Locked& operator=(const Locked&) = delete;
  ~Locked();

 private:
  PyGILState_STATE state_;
};

/// Refuses a second call into an object, from another thread or from a callback. Make it under the
/// lock.
class Exclusive {
 public:
  Exclusive(bool& busy, const char* name);
  Exclusive(const Exclusive&) = delete;
  Exclusive& operator=(const Exclusive&) = delete;
  ~Exclusive() { busy_ = false; }

 private:
  bool& busy_;
};

/// Runs Python's signal handlers, so after Ctrl-C it throws KeyboardInterrupt.
void check_signals();

/// It checks for signals first, since a function that is written in C would not.
nb::object call(nb::handle function, std::initializer_list<PyObject*> arguments);

}  // namespace deft::python
