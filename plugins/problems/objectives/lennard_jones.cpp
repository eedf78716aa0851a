#include <deft/plugin.hpp>

#include <stdexcept>

namespace deft {
namespace {

class LennardJones final : public Objective {
 public:
  static Description describe() {
    return {"lennard-jones",
            "The energy of a cluster of atoms in reduced units, the sum of 4(r^-12 - r^-6) over "
            "all pairs. The variables are x, y and z of each atom in turn."};
  }

  void check(std::size_t variables) const override {
    if (variables % 3 == 0) return;
    throw std::invalid_argument("lennard-jones needs three variables for each atom");
  }

  bool concurrent() const override { return true; }

  void evaluate(std::span<const double> x, std::span<double> results) override {
    double energy = 0;
    for (std::size_t a = 0; a < x.size(); a += 3) {
      for (std::size_t b = 0; b < a; b += 3) {
        double r2 = 0;
        for (std::size_t j = 0; j < 3; ++j) r2 += (x[a + j] - x[b + j]) * (x[a + j] - x[b + j]);
        const double inverse_r6 = 1 / (r2 * r2 * r2);
        energy += 4 * inverse_r6 * (inverse_r6 - 1);
      }
    }
    results[0] = energy;
  }
};

const Export<LennardJones> lennard_jones_part;

}  // namespace
}  // namespace deft
