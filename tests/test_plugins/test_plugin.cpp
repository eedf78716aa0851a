// Parts that only the tests need, written against the public headers alone.
#include <deft/plugin.hpp>

#include <chrono>
#include <cstdlib>
#include <numeric>
#include <stdexcept>
#include <vector>

namespace {

using namespace deft;

/// Shows what a composition hands out. A trial is (id, the size of the group, the target's seat,
/// the target's value, 0, …).
class Probe final : public Strategy {
 public:
  static Description describe() {
    return {.name = "probe",
            .summary = "Trials that describe their own making.",
            .parameters = {parameter::real("id", "0", {}, "the first coordinate"),
                           parameter::integer("throws_at", "0", {.least = 0}, "a generation")}};
  }

  Probe(const Settings& settings, const Run& run)
      : run_(run), id_(settings.real("id")), throws_at_(settings.count("throws_at")) {}

  void propose(const Group& group, Positions targets, Trials& trials) override {
    if (run_.generation == throws_at_) throw std::runtime_error("the probe gives up");
    const Rows points = trials.add(group, targets);
    for (std::size_t k = 0; k < targets.size(); ++k) {
      const Member& target = group[targets[k]];
      std::fill(points[k].begin(), points[k].end(), 0);
      points[k][0] = id_;
      points[k][1] = static_cast<double>(group.size());
      points[k][2] = static_cast<double>(target.seat);
      points[k][3] = target.fitness.value;
    }
  }

 private:
  const Run& run_;
  double id_;
  std::size_t throws_at_;
};

/// A noisy sphere that keeps a core busy for a millisecond a point.
class Slow final : public Problem {
 public:
  explicit Slow(std::size_t dimension)
      : bounds_(std::vector<double>(dimension, -1), std::vector<double>(dimension, 1)) {}

  const Bounds& bounds() const override { return bounds_; }
  bool costly() const override { return true; }

  void evaluate(ConstRows points, std::span<Fitness> results, Random* noise) const override {
    using Clock = std::chrono::steady_clock;
    for (std::size_t k = 0; k < points.size(); ++k) {
      const auto end = Clock::now() + std::chrono::milliseconds(1);
      while (Clock::now() < end) {
      }
      const auto x = points[k];
      results[k] = {std::inner_product(x.begin(), x.end(), x.begin(),
                                       noise != nullptr ? noise->uniform() : 0)};
    }
  }

 private:
  Bounds bounds_;
};

class SlowSuite final : public Suite {
 public:
  static Description describe() { return {"slow", "One costly function."}; }

  std::size_t functions() const override { return 1; }

  std::unique_ptr<Problem> problem(const ProblemRequest& request) const override {
    return std::make_unique<Slow>(request.dimension);
  }
};

/// A suite whose archive the tests make. They pass its digests in the environment.
class Homemade final : public Suite {
 public:
  static Description describe() { return {"homemade", "No functions, only data."}; }

  std::size_t functions() const override { return 0; }

  std::optional<DataSource> data_source() const override {
    const char* archive = std::getenv("HOMEMADE_ARCHIVE");
    const char* content = std::getenv("HOMEMADE_CONTENT");
    if (archive == nullptr || content == nullptr) return std::nullopt;
    return DataSource{"http://127.0.0.1:1/homemade.zip", archive, content};
  }

  std::unique_ptr<Problem> problem(const ProblemRequest& /*request*/) const override {
    throw std::invalid_argument("the suite has no functions");
  }
};

class Bowl final : public Objective {
 public:
  static Description describe() {
    return {.name = "bowl",
            .summary = "The square of the first variable.",
            .parameters = {parameter::real("depth", "0", {}, "what is subtracted")}};
  }

  explicit Bowl(const Settings& settings) : depth_(settings.real("depth")) {}

  void evaluate(std::span<const double> x, std::span<double> results) override {
    results[0] = x[0] * x[0] - depth_;
  }

 private:
  double depth_;
};

const Export<Probe> probe;
const Export<Bowl> bowl;
const Export<SlowSuite> slow;
const Export<Homemade> homemade;

}  // namespace

DEFT_PLUGIN;
