#include <deft/plugin.hpp>

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace deft {
namespace {

class GradientRepair final : public Composition {
 public:
  static Description describe() {
    return {
        .name = "gradient-repair",
        .summary =
            "Newton's method moves some of its children's infeasible trials onto the constraints, "
            "which finds equalities. A step takes a generation and D + 1 evaluations.",
        .reference = "Takahama and Sakai, IEEE CEC 2006",
        .parameters = {
            parameter::children("each makes trials for every target"),
            parameter::real("chance", "0.2/D", {0, 1}, "that an infeasible trial is repaired"),
            parameter::integer("steps", "3", {1, 100}, "for a trial, at most")}};
  }

  GradientRepair(const Settings& settings, const Run& run)
      : Composition(settings, run),
        run_(run),
        chance_(settings.real("chance")),
        steps_(settings.count("steps")) {
    if (chance_ == 0) settings.warn_if_set({"steps"}, "the chance is 0");
  }

  void propose(const Group& group, Positions targets, Trials& trials) override {
    for (Child& child : children()) child.propose(group, targets, trials);
    for (Repair& repair : repairs_) {
      const auto is_its_target = [&](std::size_t at) { return group[at].seat == repair.seat; };
      const auto target = std::find_if(targets.begin(), targets.end(), is_its_target);
      if (target == targets.end()) continue;
      repair.first = trials.size();
      for (std::size_t k = 0; k <= (repair.steps_left > 0 ? run_.dimension : 0); ++k) {
        const std::span<double> x = trials.add(group, {&*target, 1})[0];
        std::copy(repair.x.begin(), repair.x.end(), x.begin());
        if (k > 0) x[k - 1] += difference(k - 1, x[k - 1]);
      }
      trials.withhold(repair.first + 1);
    }
  }

  void observe(const Outcome& outcome) override {
    for (Repair& repair : repairs_) repair.goes_on = step(repair, outcome);
    std::erase_if(repairs_, [](const Repair& repair) { return !repair.goes_on; });
    if (outcome.constraints.count() == 0) return;
    for (const Child& child : children()) {
      for (const Trial& trial : child.trials(outcome)) {
        if (!is_broken(outcome, trial) || run_.random.uniform() >= chance_) continue;
        repairs_.push_back(
            {{trial.x.data(), trial.x.data() + run_.dimension}, trial.target->seat, steps_});
      }
    }
  }

 private:
  struct Repair {
    std::vector<double> x;
    std::size_t seat;  ///< the seat of its target
    std::size_t steps_left;
    std::size_t first = no_seat;  ///< its first trial in this generation; the differences follow
    bool goes_on = true;
  };

  /// Whether the trial breaks a constraint, even by an amount that the epsilon level lets pass.
  static bool is_broken(const Outcome& outcome, const Trial& trial) {
    const std::span<const double> row = outcome.constraints_of(trial);
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (outcome.constraints.excess(i, row[i]) > 0) return true;
    }
    return false;
  }

  double range(std::size_t j) const {
    return run_.bounds.start_upper()[j] - run_.bounds.start_lower()[j];
  }
  double difference(std::size_t j, double at) const {
    return (at > run_.bounds.across(j, 0.5) ? -1e-7 : 1e-7) * range(j);
  }

  /// The shortest move that would meet the equalities and the broken inequalities, were they
  /// linear.
  bool step(Repair& repair, const Outcome& outcome) const {
    const std::size_t first = std::exchange(repair.first, no_seat);
    if (first == no_seat || repair.steps_left-- == 0) return false;
    if (!is_broken(outcome, outcome.all[first])) return false;
    const ConstRows rows = outcome.constraints.rows.slice(first, run_.dimension + 1);
    const auto size = static_cast<Eigen::Index>(run_.dimension);
    Eigen::MatrixXd slopes(size, rows.dimension());
    Eigen::VectorXd distances(rows.dimension());
    Eigen::Index count = 0;
    for (std::size_t i = 0; i < rows.dimension(); ++i) {
      const bool is_inequality = i < outcome.constraints.inequalities;
      if (is_inequality && rows[0][i] <= 0) continue;
      for (std::size_t j = 0; j < run_.dimension; ++j) {
        slopes(static_cast<Eigen::Index>(j), count) = rows[1 + j][i] - rows[0][i];
      }
      const double length = slopes.col(count).norm();
      if (!std::isnormal(length)) continue;
      slopes.col(count) /= length;
      distances[count++] = (is_inequality ? overshoot : 1) * rows[0][i] / length;
    }
    const Eigen::MatrixXd used = slopes.leftCols(count);
    Eigen::MatrixXd products = used.transpose().lazyProduct(used);
    products.diagonal().array() += 1e-10;  // constraints may depend on each other
    const Eigen::VectorXd weights = products.ldlt().solve(distances.head(count));
    const Eigen::VectorXd differences = used.lazyProduct(weights);
    for (std::size_t j = 0; j < run_.dimension; ++j) {
      double& x = repair.x[j];
      x = std::clamp(x - differences[static_cast<Eigen::Index>(j)] * difference(j, x),
                     run_.bounds.lower()[j], run_.bounds.upper()[j]);
    }
    return count > 0 && differences.allFinite();
  }

  /// Newton's method comes from outside a convex region, and would never quite reach it.
  static constexpr double overshoot = 1.01;

  const Run& run_;
  double chance_;
  std::size_t steps_;
  std::vector<Repair> repairs_;
};

const Export<GradientRepair> gradient_repair_part;

}  // namespace
}  // namespace deft
