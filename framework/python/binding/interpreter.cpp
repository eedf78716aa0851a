#include "python/binding/interpreter.hpp"

#include <unistd.h>

#include <stdexcept>
#include <string>

namespace deft::python {
namespace {

constexpr std::size_t few_numbers = 500;

/// While it shuts down, Python ends a daemon thread that wants the lock by unwinding its stack.
/// Destructors would then touch objects without the lock, so the thread waits here for the exit.
template <class Step>
auto outlasting_shutdown(const Step& step) {
  try {
    return step();
  } catch (...) {
    while (true) pause();
  }
}

/// Python would drop the state of a thread that it did not start, and with it every
/// `threading.local`, each time that the thread gives the lock back.
class KeptThreadState {
 public:
  KeptThreadState() {
    outlasting_shutdown(PyGILState_Ensure);
    state_ = PyEval_SaveThread();
  }
  KeptThreadState(const KeptThreadState&) = delete;
  KeptThreadState& operator=(const KeptThreadState&) = delete;
  ~KeptThreadState() {
    if (Py_IsInitialized() == 0) return;
    outlasting_shutdown([this] { PyEval_RestoreThread(state_); });
    PyGILState_Release(PyGILState_UNLOCKED);
  }

 private:
  PyThreadState* state_;
};

}  // namespace

Unlocked::Unlocked() : state_(PyEval_SaveThread()) {}

Unlocked::Unlocked(std::size_t numbers)
    : state_(numbers > few_numbers ? PyEval_SaveThread() : nullptr) {}

Unlocked::~Unlocked() {
  if (state_ != nullptr) outlasting_shutdown([this] { PyEval_RestoreThread(state_); });
}

Locked::Locked() {
  if (PyGILState_GetThisThreadState() == nullptr) {
    thread_local const KeptThreadState kept;
  }
  state_ = outlasting_shutdown(PyGILState_Ensure);
}

Locked::~Locked() { PyGILState_Release(state_); }

Exclusive::Exclusive(bool& busy, const char* name) : busy_(busy) {
  if (busy) {
    throw std::runtime_error(name + std::string(" is in use, by another thread or by a caller"));
  }
  busy = true;
}

void check_signals() {
  if (PyErr_CheckSignals() != 0) throw nb::python_error();
}

nb::object call(nb::handle function, std::initializer_list<PyObject*> arguments) {
  check_signals();
  PyObject* result = outlasting_shutdown([&] {
    return PyObject_Vectorcall(function.ptr(), arguments.begin(), arguments.size(), nullptr);
  });
  if (result == nullptr) throw nb::python_error();
  return nb::steal(result);
}

}  // namespace deft::python
