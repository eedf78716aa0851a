// The example of docs/plugins.md. Never edit this folder: it stands for what users have written.
#include <deft/plugin.hpp>

using namespace deft;

class AwayFromWorst final : public Mutation {
 public:
  static Description describe() {
    return {.name = "away-from-worst",
            .summary = "v = a + F(b - c) + push(a - worst)",
            .min_population = 4,
            .parameters = {parameter::real("push", "0.1", {0, 1}, "the weight of the last term")}};
  }

  AwayFromWorst(const Settings& settings, const Run& run)
      : random_(run.random), push_(settings.real("push")) {}

  void mutate(const Brood& brood) override {
    const Group& group = brood.group;
    const Point worst = group[group.ranking().back()].x;
    brood.set_each([&](std::size_t k) {
      Distinct donors(random_, brood.targets[k]);
      const Point a = group[donors.below(group.size())].x;
      const Point b = group[donors.below(group.size())].x;
      const Point c = group[donors.below(group.size())].x;
      return a + brood.controls[k].F * (b - c) + push_ * (a - worst);
    });
  }

 private:
  Random& random_;
  double push_;
};

const Export<AwayFromWorst> exported;

DEFT_PLUGIN;
