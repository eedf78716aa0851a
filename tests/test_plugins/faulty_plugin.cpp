// Parts that break the rules, one each, for the conformance kit to catch.
#include <deft/plugin.hpp>

#include <stdexcept>

namespace {

using namespace deft;

class Unseeded final : public Adaptation {
 public:
  static Description describe() { return {"unseeded", "It remembers earlier runs."}; }

  void sample(const Brood& brood) override {
    static double calls = 0;
    for (Control& control : brood.controls) control = {0.5 + 1 / ++calls, 0.9};
  }
};

class Careless final : public Repair {
 public:
  static Description describe() { return {"careless", "It repairs nothing."}; }

  void repair(const Brood& /*brood*/) override {}
};

class Needy final : public Crossover {
 public:
  static Description describe() { return {"needy", "It cannot sit a generation out."}; }

  void cross(const Brood& /*brood*/) override {}
  void observe(const Outcome& outcome) override {
    if (outcome.own.empty()) throw std::runtime_error("it had no trials");
  }
};

class Rigid final : public Mutation {
 public:
  static Description describe() { return {"rigid", "It cannot shrink."}; }

  explicit Rigid(const Run& run) : run_(run) {}

  void mutate(const Brood& brood) override {
    if (run_.population < run_.seats) throw run_.population;
    brood.set_each([&](std::size_t k) { return brood.target(k); });
  }

 private:
  const Run& run_;
};

const Export<Unseeded> unseeded;
const Export<Careless> careless;
const Export<Needy> needy;
const Export<Rigid> rigid;

}  // namespace

DEFT_PLUGIN;
