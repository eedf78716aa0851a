// Parts that use what this release added to the headers.
#include <deft/conductor.hpp>
#include <deft/constrained.hpp>
#include <deft/immediate.hpp>
#include <deft/plugin.hpp>
#include <deft/rulebook.hpp>
#include <deft/schedule.hpp>
#include <deft/shared.hpp>
#include <deft/syntax.hpp>

#include <algorithm>
#include <array>

static_assert(deft::detail::interface_version == 1, "these are not the release's headers");

namespace {

using namespace deft;

class Relay final : public Conductor {
 public:
  static Description describe() {
    return {.name = "relay",
            .summary = "Whole algorithms take turns, and each inherits the last one's population.",
            .parameters = {parameter::algorithms("the runners")}};
  }

  Relay(const Settings& settings, const Run& run) : Conductor(settings), run_(run) {}

  std::span<Subrun* const> next() override {
    if (!runner_ || runner_->spent() || runner_->would_restart()) {
      const std::size_t budget = std::min(run_.budget / 3 + 1, run_.budget - run_.evaluations);
      auto fresh = start(legs_++ % size(), budget);
      if (runner_) fresh->inherit(runner_->population().members());
      runner_ = std::move(fresh);
    }
    turn_ = runner_.get();
    return {&turn_, 1};
  }

 private:
  const Run& run_;
  std::unique_ptr<Subrun> runner_;
  Subrun* turn_ = nullptr;
  std::size_t legs_ = 0;
};

/// Works out a formula of the dimension.
class Calculator final : public Compiler<double> {
 public:
  explicit Calculator(std::size_t dimension) : dimension_(static_cast<double>(dimension)) {}

  double number(double value) override { return value; }

 private:
  std::optional<double> name(const std::string& word) override {
    return word == "width" ? std::optional(dimension_) : std::nullopt;
  }
  std::vector<std::string> words() const override { return {"width"}; }
  double apply(const Operation& operation, std::span<const double> arguments) override {
    std::array<double, 3> all{};
    std::copy(arguments.begin(), arguments.end(), all.begin());
    return operation.one(all[0], all[1], all[2]);
  }

  double dimension_;
};

struct Pressure {
  double broken = 0;  ///< the share of the last trials that broke the first constraint
};

class Wary final : public Adaptation {
 public:
  static Description describe() {
    return {.name = "wary",
            .summary = "F follows a schedule, and CR falls while trials are infeasible.",
            .parameters = {parameter::schedule("F", "0.9 - t/2", {0, 2}, "the scale factor")}};
  }

  Wary(const Settings& settings, const Run& run)
      : run_(run), scale_(settings, "F", run), pressure_(shared<Pressure>(run)) {}

  void sample(const Brood& brood) override {
    for (Control& control : brood.controls) control = {scale_.now(), 0.9 - pressure_->broken / 2};
  }

  void observe(const Outcome& outcome, std::span<const Control> /*controls*/) override {
    double broken = 0;
    for (const Trial& trial : outcome.own) {
      if (outcome.constraints.count() == 0) break;
      if (outcome.constraints.excess(0, outcome.constraints_of(trial)[0]) > 0) ++broken;
    }
    pressure_->broken = broken / static_cast<double>(std::max<std::size_t>(outcome.own.size(), 1));
    if (run_.gauges != nullptr) run_.gauges->note("broken", pressure_->broken);
  }

 private:
  const Run& run_;
  Schedule scale_;
  std::shared_ptr<Pressure> pressure_;
};

class Pulled final : public Mutation {
 public:
  static Description describe() {
    return {.name = "pulled",
            .summary = "v = x + pull(best - x) + F(a - b)",
            .parameters = {parameter::formula("pull", "2/(width + 2)", "a formula of width")}};
  }

  Pulled(const Settings& settings, const Run& run)
      : run_(run),
        pull_(Calculator(run.dimension).compile(*settings.formulas("pull").front())),
        pressure_(shared<Pressure>(run)) {
    settings.need(5);
    if (pull_ > 1) settings.warn("pull", "'" + settings.label() + "' overshoots the best");
  }

  void mutate(const Brood& brood) override {
    const Group& group = brood.group;
    const Point best = group[group.ranking().front()].x;
    const double pull = pull_ * (run_.immediate ? 0.5 : 1) * (1 - pressure_->broken / 4);
    brood.set_each([&](std::size_t k) {
      const Point a = group[run_.random.below(group.size())].x;
      const Point b = group[run_.random.below(group.size())].x;
      return brood.target(k) + pull * (best - brood.target(k)) + brood.controls[k].F * (a - b);
    });
  }

 private:
  const Run& run_;
  double pull_;
  std::shared_ptr<Pressure> pressure_;
};

class Between final : public Strategy, public Immediate {
 public:
  static Description describe() {
    return {.name = "between", .summary = "Each coordinate lies between the target and the best."};
  }

  explicit Between(const Run& run) : run_(run), live_(run.seats) { seats_.reserve(run.seats); }

  void propose(const Group& group, Positions targets, Trials& trials) override {
    live_.follow(group);
    seats_.clear();
    for (const std::size_t target : targets) seats_.push_back(group[target].seat);
    const Rows points = trials.add(group, targets);
    for (std::size_t k = 0; k < targets.size() && !run_.immediate; ++k) fill(k, points[k]);
  }

  void make(std::size_t k, Rows point, std::span<Control> /*control*/) override {
    fill(k, point[0]);
  }
  void see(const Member& winner) override { live_.seat(winner); }

 private:
  void fill(std::size_t k, std::span<double> point) {
    const Point x = live_.in_seat(seats_[k]).x;
    const Point best = live_.group()[live_.group().ranking().front()].x;
    run_.random.fill_uniform(point);
    for (std::size_t j = 0; j < point.size(); ++j) point[j] = x[j] + point[j] * (best[j] - x[j]);
  }

  const Run& run_;
  LiveGroup live_;
  std::vector<std::size_t> seats_;
};

/// The dimension plus the sum of the coordinates, inside the unit ball.
class Ball final : public Problem, public Constrained {
 public:
  explicit Ball(std::size_t dimension)
      : bounds_(std::vector<double>(dimension, -1), std::vector<double>(dimension, 1)) {}

  const Bounds& bounds() const override { return bounds_; }
  std::size_t inequalities() const override { return 1; }
  std::size_t equalities() const override { return 0; }
  double tolerance() const override { return 0; }

  void evaluate(ConstRows points, std::span<Fitness> results, Random* noise) const override {
    Matrix constraints(points.size(), 1);
    evaluate_all(points, results, constraints.rows(), noise);
  }

  void evaluate_all(ConstRows points, std::span<Fitness> results, Rows constraints,
                    Random* /*noise*/) const override {
    for (std::size_t k = 0; k < points.size(); ++k) {
      double value = 0;
      double excess = -1;
      for (const double x : points[k]) {
        value += 1 + x;
        excess += x * x;
      }
      constraints[k][0] = excess;
      results[k] = {value, std::max(excess, 0.0)};
    }
  }

 private:
  Bounds bounds_;
};

class Balls final : public Suite, public Rulebook {
 public:
  static Description describe() { return {.name = "balls", .summary = "One constrained slope."}; }

  std::size_t functions() const override { return 1; }
  std::unique_ptr<Problem> problem(const ProblemRequest& request) const override {
    return std::make_unique<Ball>(request.dimension);
  }
  std::vector<std::size_t> dimensions(std::size_t /*function*/) const override { return {4}; }
  Rules rules(std::size_t dimension) const override {
    return {.budget = 100 * dimension, .runs = 2};
  }
};

const Export<Relay> relay;
const Export<Wary> wary;
const Export<Pulled> pulled;
const Export<Between> between;
const Export<Balls> balls;

}  // namespace

DEFT_PLUGIN;
