#include <deft/plugin.hpp>

#include <numeric>
#include <vector>

namespace deft {
namespace {

class Uniform final : public Initialisation {
 public:
  static Description describe() { return {"uniform", "Independent points, uniform in the box."}; }

  explicit Uniform(const Run& run) : bounds_(run.bounds) {}

  void place(Rows points, Random& random) override {
    for (std::size_t i = 0; i < points.size(); ++i) {
      random.fill_uniform(points[i]);
      vectorised([&bounds = bounds_, row = points[i]] {
        assign(row, Computed([&, share = Point(row)](std::size_t j) {
                 return bounds.across(j, share[j]);
               }));
      });
    }
  }

 private:
  const Bounds& bounds_;
};

class LatinHypercube final : public Initialisation {
 public:
  static Description describe() {
    return {"latin-hypercube", "In every coordinate, each of N equal slices holds one point."};
  }

  explicit LatinHypercube(const Run& run) : bounds_(run.bounds) {}

  void place(Rows points, Random& random) override {
    std::vector<double> slices(points.size());
    std::iota(slices.begin(), slices.end(), 0);
    const auto count = static_cast<double>(points.size());
    for (std::size_t j = 0; j < points.dimension(); ++j) {
      random.shuffle(std::span(slices));
      for (std::size_t i = 0; i < points.size(); ++i) {
        points[i][j] = bounds_.across(j, (slices[i] + random.uniform()) / count);
      }
    }
  }

 private:
  const Bounds& bounds_;
};

const Export<Uniform> uniform;
const Export<LatinHypercube> latin_hypercube;

}  // namespace
}  // namespace deft
