#include <deft/plugin.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

namespace deft {
namespace {

class Choices final : public Composition {
 public:
  static Description describe() {
    return {
        .name = "choices",
        .summary =
            "Where a child's trial changes a choice, the option is drawn from probabilities that "
            "follow the best trials. So the order of the options does not matter.",
        .reference = "Hamano, Saito, Nomura, Uchida and Shirakawa, GECCO 2024",
        .parameters = {
            parameter::children("the strategies; each proposes for every target"),
            parameter::real("rate", "0.1", {0, 1},
                            "how far the probabilities move in a generation"),
            parameter::choice("choices", {"unordered"}, "it has each choice made one coordinate")}};
  }

  Choices(const Settings& settings, const Run& run)
      : Composition(settings, run), run_(run), rate_(settings.real("rate")) {
    if (run.immediate) {
      settings.warn("of", "with 'updating: immediate', the trials of de keep their own options");
    }
  }

  void propose(const Group& group, Positions targets, Trials& trials) override {
    const std::size_t first = trials.size();
    for (Child& child : children()) child.propose(group, targets, trials);
    // The run learns of its choices only after the parts have been made.
    for (const Choice& choice : run_.choices.subspan(probabilities_.size())) {
      probabilities_.emplace_back(choice.options, 1 / static_cast<double>(choice.options));
    }
    const Rows points = trials.points(first);
    for (std::size_t i = 0; i < probabilities_.size(); ++i) {
      const Choice& choice = run_.choices[i];
      for (std::size_t k = 0; k < points.size(); ++k) {
        double& x = points[k][choice.coordinate];
        const bool is_kept = x == trials.target(first + k).x[choice.coordinate];
        if (run_.random.uniform() < exploring()) {
          x = choice.place_of(run_.random.below(choice.options), run_.bounds);
        } else if (!is_kept) {
          x = choice.place_of(draw(probabilities_[i]), run_.bounds);
        }
      }
    }
  }

  /// The better half of the trials vote for their options, with CMA-ES's weights.
  void observe(const Outcome& outcome) override {
    if (probabilities_.empty() || outcome.own.size() < 2) return;
    ranked_.clear();
    for (const Trial& trial : outcome.own) ranked_.push_back(&trial);
    std::ranges::stable_sort(ranked_, std::less(), &Trial::fitness);
    votes_.resize(ranked_.size() / 2);
    for (std::size_t k = 0; k < votes_.size(); ++k) {
      votes_[k] = std::log((static_cast<double>(votes_.size()) + 0.5) / static_cast<double>(k + 1));
    }
    const double step = rate_ / std::accumulate(votes_.begin(), votes_.end(), 0.0);
    for (std::size_t i = 0; i < probabilities_.size(); ++i) {
      for (double& probability : probabilities_[i]) probability *= 1 - rate_;
      for (std::size_t k = 0; k < votes_.size(); ++k) {
        probabilities_[i][run_.choices[i].option_of(ranked_[k]->x, run_.bounds)] +=
            step * votes_[k];
      }
    }
  }

 private:
  /// The chance that a choice takes any option. About a quarter of the trials have such a choice.
  double exploring() const { return 0.3 / static_cast<double>(probabilities_.size()); }

  std::size_t draw(std::span<const double> probabilities) const {
    double rest = run_.random.uniform();
    std::size_t option = 0;
    while (option + 1 < probabilities.size() && (rest -= probabilities[option]) > 0) ++option;
    return option;
  }

  const Run& run_;
  double rate_;
  std::vector<std::vector<double>> probabilities_;  // for each choice, by option
  std::vector<const Trial*> ranked_;
  std::vector<double> votes_;
};

const Export<Choices> choices_part;

}  // namespace
}  // namespace deft
