#include "python/binding/registered_parts.hpp"

#include <dlfcn.h>

#include <deft/immediate.hpp>
#include <deft/plugin.hpp>

#include <map>
#include <mutex>
#include <stdexcept>

#include "host/config/limits.hpp"

DEFT_PLUGIN;

namespace deft::python {
namespace {

std::mutex registered_mutex;

std::map<std::uint64_t, Part*>& registered() {
  static std::map<std::uint64_t, Part*> parts;
  return parts;
}

template <class Interface>
class Proxy : public Interface {
 public:
  static Description describe() {
    return {.name = "python",
            .summary = "Stands for an object of the running Python program.",
            .parameters = {parameter::integer("fingerprint", "", {0, limits::identifier},
                                              "which object it is")}};
  }

  explicit Proxy(const Settings& settings) {
    const std::scoped_lock lock(registered_mutex);
    const auto found = registered().find(settings.count("fingerprint"));
    if (found != registered().end()) part_ = static_cast<Interface*>(found->second);
    if (part_ == nullptr) settings.refuse("fingerprint", "pass the Python function itself");
  }

 protected:
  Interface& part() const { return *part_; }

 private:
  Interface* part_ = nullptr;
};

struct StrategyProxy final : Proxy<Strategy>, Immediate {
  using Proxy::Proxy;

  void propose(const Group& group, Positions targets, Trials& trials) override {
    part().propose(group, targets, trials);
  }
  void make(std::size_t k, Rows point, std::span<Control> control) override {
    dynamic_cast<Immediate&>(part()).make(k, point, control);
  }
  void see(const Member& winner) override { dynamic_cast<Immediate&>(part()).see(winner); }
};

struct SelectionProxy final : Proxy<Selection> {
  using Proxy::Proxy;

  void select(const Group& population, std::span<Trial> trials) override {
    part().select(population, trials);
  }
};

struct ObjectiveProxy final : Proxy<Objective> {
  using Proxy::Proxy;

  bool concurrent() const override { return part().concurrent(); }

  void evaluate(std::span<const double> x, std::span<double> results) override {
    part().evaluate(x, results);
  }
};

const Export<StrategyProxy> strategy_proxy;
const Export<SelectionProxy> selection_proxy;
const Export<ObjectiveProxy> objective_proxy;

}  // namespace

RegisteredPart::RegisteredPart(std::uint64_t key, Part& part) : key_(key) {
  const std::scoped_lock lock(registered_mutex);
  if (!registered().emplace(key, &part).second)
    throw std::logic_error("two registered parts have the same key");
}

RegisteredPart::~RegisteredPart() {
  const std::scoped_lock lock(registered_mutex);
  registered().erase(key_);
}

void offer_registered_parts(Host& host) {
  Dl_info module{};
  if (dladdr(&registered_mutex, &module) == 0)
    throw std::runtime_error("cannot find deft's module");
  host.registry().load(module.dli_fname);
}

}  // namespace deft::python
