// Stored results name a generated instance by its number, so these numbers must never change. That
// is why they come from a generator of their own, by arithmetic that IEEE 754 fixes to the bit.
#include <cstdint>
#include <numeric>
#include <random>
#include <utility>

#include "problems/suites/instance.hpp"
#include "problems/suites/rotation.hpp"

namespace deft::suites {
namespace {

class Stream {
 public:
  /// The standard fixes both the seed sequence and the engine.
  explicit Stream(const std::string& label) : seed_(label.begin(), label.end()), engine_(seed_) {}

  double uniform() { return static_cast<double>(engine_() >> 11U) * 0x1p-53; }
  std::size_t below(std::size_t count) { return engine_() % count; }

  /// Close to normal: the sum of twelve uniform numbers.
  double nearly_normal() {
    double total = -6;
    for (int i = 0; i < 12; ++i) total += uniform();
    return total;
  }

 private:
  std::seed_seq seed_;
  std::mt19937_64 engine_;
};

class GeneratedInstance final : public Instance {
 public:
  GeneratedInstance(std::string label, const ProblemRequest& request)
      : label_(std::move(label)), dimension_(request.dimension), check_(request.check_for_stop) {}

  Vector shift(const std::string& file, std::size_t line, const Box& box) override {
    Stream stream = stream_for(file, line);
    Vector shift(dimension_);
    for (double& x : shift)
      x = box.lower + (box.upper - box.lower) * (0.1 + 0.8 * stream.uniform());
    return shift;
  }

  Table rotation(const std::string& file, std::size_t index) override {
    return orthonormal(dimension_, check_, [&] {
      return filled(file, index, [](Stream& stream) { return stream.nearly_normal(); });
    });
  }

  Table coefficients(const std::string& file, std::size_t first_line) override {
    return filled(file, first_line,
                  [](Stream& stream) { return static_cast<double>(stream.below(201)) - 100; });
  }

  std::vector<std::size_t> shuffle(const std::string& file, std::size_t index) override {
    Stream stream = stream_for(file, index);
    std::vector<std::size_t> order(dimension_);
    std::iota(order.begin(), order.end(), 0);
    for (std::size_t i = 1; i < order.size(); ++i) std::swap(order[i], order[stream.below(i + 1)]);
    return order;
  }

 private:
  Stream stream_for(const std::string& file, std::size_t index) const {
    return Stream(label_ + '/' + file + '/' + std::to_string(index));
  }

  Table filled(const std::string& file, std::size_t index, double (*entry)(Stream&)) const {
    Stream stream = stream_for(file, index);
    Table matrix(dimension_, Vector(dimension_));
    for (Vector& row : matrix) {
      if (check_ != nullptr && dimension_ > 1000) check_();
      for (double& number : row) number = entry(stream);
    }
    return matrix;
  }

  std::string label_;
  std::size_t dimension_;
  CheckForStop check_;
};

}  // namespace

std::unique_ptr<Instance> generated_instance(const std::string& suite,
                                             const ProblemRequest& request) {
  return std::make_unique<GeneratedInstance>(suite + '/' + std::to_string(request.instance.value()),
                                             request);
}

}  // namespace deft::suites
