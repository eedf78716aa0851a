#include <deft/plugin.hpp>

#include "common/fusion.hpp"
#include "common/reads_controls.hpp"
#include "common/references.hpp"

namespace deft {
namespace {

class Binomial final : public FusedCrossover {
 public:
  static Description describe() {
    return {"binomial",
            "Each coordinate comes from the mutant with probability CR; one always does.",
            references::de};
  }

  explicit Binomial(const Run& run) : FusedCrossover(run) {}
};

class Exponential final : public Crossover {
 public:
  static Description describe() {
    return {"exponential",
            "A cyclic run of coordinates comes from the mutant; it goes on with probability CR."};
  }

  explicit Exponential(const Run& run) : random_(run.random) {}

  void cross(const Brood& brood) override {
    const std::size_t dimension = brood.points.dimension();
    for (std::size_t k = 0; k < brood.size(); ++k) {
      const std::size_t start = random_.below(dimension);
      std::size_t length = 1;
      while (length < dimension && random_.uniform() < brood.controls[k].CR) ++length;
      for (std::size_t step = start + length; step < start + dimension; ++step) {
        const std::size_t j = step < dimension ? step : step - dimension;
        brood.points[k][j] = brood.target(k)[j];
      }
    }
  }

 private:
  Random& random_;
};

class NoCrossover final : public Crossover, public ReadsControls {
 public:
  static Description describe() { return {"none", "The trial is the mutant."}; }

  void cross(const Brood& /*brood*/) override {}
  bool reads(const std::string& /*control*/) const override { return false; }
};

const Export<Binomial> binomial;
const Export<Exponential> exponential;
const Export<NoCrossover> none;

}  // namespace
}  // namespace deft
