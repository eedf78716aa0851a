// The comparisons here are written so that NaN counts as outside.
#include <deft/plugin.hpp>

#include "common/coordinates.hpp"
#include "common/fusion.hpp"
#include "common/references.hpp"

namespace deft {
namespace {

/// A repair that sets coordinate y to `Rule::repaired(y, x, lower, upper)`; x is the target's.
template <class Rule>
class ByCoordinate final : public FusedRepair {
 public:
  static Description describe() { return Rule::describe(); }

  explicit ByCoordinate(const Run& run) : lower_(run.bounds.lower()), upper_(run.bounds.upper()) {}

  void repair(const Brood& brood) override {
    brood.set_each([&](std::size_t k) {
      return Computed([y = Point(brood.points[k]), x = brood.target(k), lower = lower_,
                       upper = upper_](std::size_t j) {
        return Rule::repaired(y[j], x[j], lower[j], upper[j]);
      });
    });
  }

 private:
  Point lower_;
  Point upper_;
};

struct Clip {
  static Description describe() { return {"clip", "A coordinate beyond a bound moves onto it."}; }

  static double repaired(double y, double /*x*/, double lower, double upper) {
    const double raised = y > lower ? y : lower;
    return raised < upper ? raised : upper;
  }
};

struct Midpoint {
  static Description describe() {
    return {"midpoint", "A coordinate beyond a bound moves halfway between it and the target.",
            references::jade};
  }

  static double repaired(double y, double x, double lower, double upper) {
    const double bound = Clip::repaired(y, x, lower, upper);
    const double halfway = x + 0.5 * (bound - x);
    return bound == y ? y : halfway;
  }
};

struct Reflect {
  static Description describe() {
    return {"reflect", "A coordinate beyond a bound is mirrored at it, then clipped.",
            references::code};
  }

  static double repaired(double y, double x, double lower, double upper) {
    const double bound = Clip::repaired(y, x, lower, upper);
    return Clip::repaired(bound + (bound - y), x, lower, upper);
  }
};

class Redraw final : public Repair {
 public:
  static Description describe() {
    return {"random", "A coordinate beyond a bound is drawn again, uniformly in its range."};
  }

  explicit Redraw(const Run& run) : run_(run) {}

  void repair(const Brood& brood) override {
    vectorised([&, lower = run_.bounds.lower(), upper = run_.bounds.upper()] {
      for (std::size_t k = 0; k < brood.size(); ++k) {
        const std::span<double> y = brood.points[k];
        const auto is_outside = [=, row = Point(y)](std::size_t j) {
          return Clip::repaired(row[j], 0, lower[j], upper[j]) != row[j];
        };
        each_coordinate_that(y.size(), is_outside, [&](std::size_t j) {
          y[j] = run_.bounds.across(j, run_.random.uniform());
        });
      }
    });
  }

 private:
  const Run& run_;
};

const Export<ByCoordinate<Clip>> clip;
const Export<ByCoordinate<Midpoint>> midpoint;
const Export<ByCoordinate<Reflect>> reflect;
const Export<Redraw> redraw;

}  // namespace
}  // namespace deft
