#include "python/binding/loans.hpp"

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

std::mutex loans_mutex;

std::map<std::uint64_t, Part*>& loans() {
  static std::map<std::uint64_t, Part*> parts;
  return parts;
}

template <class Interface>
class Borrowed : public Interface {
 public:
  static Description describe() {
    return {.name = "python",
            .summary = "Stands for an object of the running Python program.",
            .parameters = {parameter::integer("fingerprint", "", {0, limits::identifier},
                                              "which object it is")}};
  }

  explicit Borrowed(const Settings& settings) {
    const std::scoped_lock lock(loans_mutex);
    const auto found = loans().find(settings.count("fingerprint"));
    if (found != loans().end()) lent_ = static_cast<Interface*>(found->second);
    if (lent_ == nullptr) settings.refuse("fingerprint", "pass the Python function itself");
  }

 protected:
  Interface& lent() const { return *lent_; }

 private:
  Interface* lent_ = nullptr;
};

struct BorrowedStrategy final : Borrowed<Strategy>, Immediate {
  using Borrowed::Borrowed;

  void propose(const Group& group, Positions targets, Trials& trials) override {
    lent().propose(group, targets, trials);
  }
  void make(std::size_t k, Rows point, std::span<Control> control) override {
    dynamic_cast<Immediate&>(lent()).make(k, point, control);
  }
  void see(const Member& winner) override { dynamic_cast<Immediate&>(lent()).see(winner); }
};

struct BorrowedSelection final : Borrowed<Selection> {
  using Borrowed::Borrowed;

  void select(const Group& population, std::span<Trial> trials) override {
    lent().select(population, trials);
  }
};

struct BorrowedObjective final : Borrowed<Objective> {
  using Borrowed::Borrowed;

  bool concurrent() const override { return lent().concurrent(); }

  void evaluate(std::span<const double> x, std::span<double> results) override {
    lent().evaluate(x, results);
  }
};

const Export<BorrowedStrategy> borrowed_strategy;
const Export<BorrowedSelection> borrowed_selection;
const Export<BorrowedObjective> borrowed_objective;

}  // namespace

Loan::Loan(std::uint64_t key, Part& part) : key_(key) {
  const std::scoped_lock lock(loans_mutex);
  if (!loans().emplace(key, &part).second) throw std::logic_error("two loans have the same key");
}

Loan::~Loan() {
  const std::scoped_lock lock(loans_mutex);
  loans().erase(key_);
}

void offer_loans(Host& host) {
  Dl_info module{};
  if (dladdr(&loans_mutex, &module) == 0) throw std::runtime_error("cannot find deft's module");
  host.registry().load(module.dli_fname);
}

}  // namespace deft::python
