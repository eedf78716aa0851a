#include "python/binding/compiled_function.hpp"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "host/support/error.hpp"
#include "python/binding/array.hpp"
#include "python/binding/bindings.hpp"

namespace deft::python {

CompiledFunction::CompiledFunction(nb::handle capsule, nb::object owner, bool is_wide,
                                   bool takes_data)
    : owner_(std::move(owner)),
      address_(nb::cast<nb::capsule>(capsule).data()),
      data_(PyCapsule_GetContext(capsule.ptr())),
      is_wide_(is_wide),
      takes_data_(takes_data) {}

template <class Size>
double CompiledFunction::call(std::span<double> x) const {
  const auto n = static_cast<Size>(x.size());
  if (takes_data_)
    return reinterpret_cast<double (*)(Size, double*, void*)>(address_)(n, x.data(), data_);
  return reinterpret_cast<double (*)(Size, double*)>(address_)(n, x.data());
}

double CompiledFunction::value(Values x) const {
  std::array<double, 256> few;
  std::vector<double> many(x.size() > few.size() ? x.size() : 0);
  const std::span copy(many.empty() ? few.data() : many.data(), x.size());
  std::ranges::copy(x, copy.begin());
  return is_wide_ ? call<std::int64_t>(copy) : call<int>(copy);
}

void CompiledFunction::fill_values(Batch points, BatchResults& results) {
  const auto evaluate = [&, &stop = stop_flag()](std::size_t k) {
    if (stop.load(std::memory_order_relaxed)) throw Interrupted("stopped");
    results.values[k] = value(points[k]);
  };
  if (workers_ && points.size() > 1) return workers_->each(points.size(), evaluate);
  for (std::size_t& k = results.finished; k < points.size(); ++k) evaluate(k);
}

void CompiledFunction::use_threads(std::size_t threads) {
  const Unlocked unlocked;
  workers_.reset();
  join_threads_.reset();
  if (threads == 1) return;
  join_threads_ = std::make_unique<JoinThreads>();
  workers_.emplace(threads);
}

void bind_compiled_function(nb::module_& module) {
  nb::class_<CompiledFunction>(module, "CompiledFunction")
      .def(nb::init<nb::handle, nb::object, bool, bool>())
      .def("use_threads", &CompiledFunction::use_threads)
      .def("__call__", [](const CompiledFunction& self, nb::handle point) {
        const Array x = Array::vector(point);
        const Unlocked unlocked;
        return self.value(x.numbers());
      });
}

}  // namespace deft::python
