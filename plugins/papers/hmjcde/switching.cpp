#include "common/references.hpp"
#include "common/switching_rule.hpp"

namespace deft {
namespace {

class Switching final : public Composition {
 public:
  static Description describe() {
    return {.name = "switching",
            .summary = "In each generation one child, chosen by a rule, gets all targets.",
            .reference = references::hmjcde,
            .parameters = {
                parameter::children("the strategies, in the order of their turns"),
                parameter::part<SwitchingRule>("rule", "improvement-rate", "when to switch")}};
  }

  Switching(const Settings& settings, const Run& run)
      : Composition(settings, run), rule_(settings.create<SwitchingRule>("rule", run)) {
    if (children().size() == 1) settings.warn_if_set({"rule"}, "there is only one child");
    rule_->warn_of_idle_keys(*settings.nested("rule").front(), children().size());
  }

  void propose(const Group& group, Positions targets, Trials& trials) override {
    current_ = rule_->choose(current_, children().size(), group);
    children()[current_].propose(group, targets, trials);
  }

  void observe(const Outcome& outcome) override { rule_->observe(outcome); }

 private:
  std::unique_ptr<SwitchingRule> rule_;
  std::size_t current_ = 0;
};

const Export<Switching> switching_part;

}  // namespace
}  // namespace deft
