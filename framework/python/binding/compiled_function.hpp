// A user's function in machine code, which runs without the interpreter.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>

#include "minimize/core/evaluation.hpp"
#include "minimize/support/workers.hpp"
#include "python/binding/interpreter.hpp"
#include "python/binding/join_threads.hpp"

namespace deft::python {

/// It is `double f(n, double *x)` or `double f(n, double *x, void *data)`. Any thread may call
/// `value`, with or without the interpreter's lock.
class CompiledFunction {
 public:
  /// The capsule is that of a `scipy.LowLevelCallable`, whose context is the data. It keeps `owner`
  /// alive. n is an int, or has 64 bits if it `is_wide`.
  CompiledFunction(nb::handle capsule, nb::object owner, bool is_wide, bool takes_data);

  /// The function gets a copy of the point, which it may change.
  double value(Values x) const;
  /// Throws Interrupted once the stop flag is set.
  void fill_values(Batch points, BatchResults& results);

  /// From now on a batch is spread over so many threads. With 1, the others end.
  void use_threads(std::size_t threads);
  bool has_threads() const { return workers_.has_value(); }

 private:
  template <class Size>
  double call(std::span<double> x) const;

  nb::object owner_;
  void* address_;
  void* data_;
  bool is_wide_;
  bool takes_data_;
  std::unique_ptr<JoinThreads> join_threads_;
  std::optional<Workers> workers_;
};

}  // namespace deft::python
