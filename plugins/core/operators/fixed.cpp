// The parts that keep a quantity as it is.
#include <deft/plugin.hpp>
#include <deft/schedule.hpp>

#include <algorithm>

#include "common/references.hpp"

namespace deft {
namespace {

class Fixed final : public Adaptation {
 public:
  static Description describe() {
    return {.name = "fixed",
            .summary = "Every trial of a generation uses the same F and CR.",
            .reference = references::de,
            .parameters = {parameter::schedule("F", "0.5", {0, 2}, "the scale factor"),
                           parameter::schedule("CR", "0.9", {0, 1}, "the crossover rate")}};
  }

  Fixed(const Settings& settings, const Run& run)
      : F_(settings, "F", run), CR_(settings, "CR", run) {}

  void sample(const Brood& brood) override {
    std::fill(brood.controls.begin(), brood.controls.end(), Control{F_.now(), CR_.now()});
  }

 private:
  Schedule F_;
  Schedule CR_;
};

class Constant final : public Sizing {
 public:
  static Description describe() { return {"constant", "The population keeps its size."}; }

  explicit Constant(const Run& run) : size_(run.population) {}

  std::size_t next_size() override { return size_; }

 private:
  std::size_t size_;
};

const Export<Fixed> fixed;
const Export<Constant> constant;

}  // namespace
}  // namespace deft
