#include <cmath>

#include "common/per_child.hpp"
#include "common/references.hpp"
#include "common/switching_rule.hpp"
#include "papers/hmjcde/failures.hpp"

namespace deft {
namespace {

class ImprovementRate final : public SwitchingRule {
 public:
  static Description describe() {
    return {
        .name = "improvement-rate",
        .summary = "The next child takes over after enough generations of slow progress.",
        .reference = references::hmjcde,
        .parameters = {
            parameter::real("threshold", "0.05", {0, 1},
                            "a generation is slow if the best value falls by at most this share"),
            parameter::reals("patience", "[5, 10]", {0, 1e9},
                             "the slow generations allowed to each child; the list repeats")}};
  }

  ImprovementRate(const Settings& settings, const Run& run)
      : run_(run), threshold_(settings.real("threshold")), patience_(settings.reals("patience")) {}

  void warn_of_idle_keys(const Settings& settings, std::size_t children) const override {
    PerChild::warn_of_surplus(settings, "patience", children);
  }

  std::size_t choose(std::size_t last, std::size_t children, const Group& /*group*/) override {
    before_ = run_.best;
    if (slow_ <= patience_[last]) return last;
    slow_ = 0;
    return (last + 1) % children;
  }

  void observe(const Outcome& outcome) override {
    if (outcome.own.empty()) return;
    const double scale = before_.violation == run_.best.violation
                             ? std::abs(before_.value + run_.bias)
                             : before_.violation;
    const double rate = scale > 0 ? gain(before_, run_.best) / scale : 0;
    if (rate <= threshold_) ++slow_;
  }

 private:
  const Run& run_;
  double threshold_;
  PerChild patience_;
  Fitness before_;
  double slow_ = 0;
};

class AtRandom final : public SwitchingRule {
 public:
  static Description describe() {
    return {.name = "random",
            .summary = "Each generation goes to a child drawn at random (HMJCDE-I).",
            .reference = references::hmjcde,
            .parameters = {parameter::reals("weights", "[1]", {1e-9, 1e9},
                                            "each child's relative chance; the list repeats")}};
  }

  AtRandom(const Settings& settings, const Run& run)
      : random_(run.random), weights_(settings.reals("weights")) {}

  void warn_of_idle_keys(const Settings& settings, std::size_t children) const override {
    PerChild::warn_of_surplus(settings, "weights", children);
    PerChild::warn_of_equal_proportions(settings, "weights");
  }

  std::size_t choose(std::size_t /*last*/, std::size_t children, const Group& /*group*/) override {
    const double drawn = random_.uniform() * weights_.sum(children);
    std::size_t child = 0;
    while (child + 1 < children && drawn >= weights_.sum(child + 1)) ++child;
    return child;
  }

 private:
  Random& random_;
  PerChild weights_;
};

class MeanFailures final : public SwitchingRule {
 public:
  static Description describe() {
    return {.name = "mean-failures",
            .summary = "The next child takes over when too many trials fail in a row (HMJCDE-II).",
            .reference = references::hmjcde,
            .parameters = {parameter::real("limit", "15", {0, 1e9},
                                           "the mean count of failures that a turn may reach")}};
  }

  MeanFailures(const Settings& settings, const Run& run)
      : limit_(settings.real("limit")), failures_(run) {}

  std::size_t choose(std::size_t last, std::size_t children, const Group& group) override {
    std::size_t total = 0;
    for (std::size_t i = 0; i < group.size(); ++i) total += failures_.of(group[i]);
    if (static_cast<double>(total) <= limit_ * static_cast<double>(group.size())) return last;
    failures_.reset();
    return (last + 1) % children;
  }

  void observe(const Outcome& outcome) override { failures_.observe(outcome); }

 private:
  double limit_;
  Failures failures_;
};

const Export<ImprovementRate> improvement_rate;
const Export<AtRandom> at_random;
const Export<MeanFailures> mean_failures;

}  // namespace
}  // namespace deft
