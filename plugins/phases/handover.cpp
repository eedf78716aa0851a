#include <deft/plugin.hpp>

#include <memory>

namespace deft {
namespace {

class Handover final : public Selection {
 public:
  static Description describe() {
    return {.name = "handover",
            .summary = "One selection decides at first, and another for the rest of the budget.",
            .parameters = {parameter::part<Selection>("first", "in-turn", "decides at first"),
                           parameter::part<Selection>("then", "greedy", "takes over"),
                           parameter::real("at", "0.5", {0, 1}, "this share of the budget")}};
  }

  Handover(const Settings& settings, const Run& run)
      : run_(run),
        first_(settings.create<Selection>("first", run)),
        then_(settings.create<Selection>("then", run)),
        at_(settings.real("at")) {}

  void select(const Group& population, std::span<Trial> trials) override {
    (run_.progress() <= at_ ? first_ : then_)->select(population, trials);
  }

 private:
  const Run& run_;
  std::unique_ptr<Selection> first_;
  std::unique_ptr<Selection> then_;
  double at_;
};

const Export<Handover> exported;

}  // namespace
}  // namespace deft
