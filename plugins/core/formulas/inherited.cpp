#include <fmt/format.h>

#include <cmath>
#include <stdexcept>
#include <vector>

#include "common/references.hpp"
#include "core/formulas/learning.hpp"

namespace deft::formulas {
namespace {

/// Its lanes are the seats, and it is worked out before the run.
class StartSheet final : public Sheet {
 public:
  using Sheet::Sheet;

 private:
  Value* import(Value* value) override {
    throw std::invalid_argument(fmt::format("'{}' has no value before the run", value->word));
  }
};

class Inherited final : public Rule {
 public:
  static Description describe() {
    return {.name = "inherited",
            .summary =
                "A value that each individual carries. If it is called w, then w(best) reads the "
                "best one's.",
            .reference = references::jde,
            .parameters = {
                parameter::formula("start", "0.5", "what each individual has at first"),
                parameter::formula("draw", "M", "a trial's value; M is its target's"),
                parameter::choice(
                    "kept_by", {"winner", "all"},
                    "a trial brings it along if it enters, or the target takes it in any case")}};
  }

  Inherited(const Settings& settings, const Run& run)
      : settings_(settings),
        alarm_(settings, "draw", "the individual then keeps its value"),
        all_keep_(settings.is("kept_by", "all")),
        by_seat_(run.seats) {}

  void introduce(Sheet& sheet, const std::string& name) override {
    sheet.define(name, 1, 1,
                 [this](Sheet& caller, Arguments arguments) { return of(caller, arguments[0]); });
  }

  Value* build(Sheet& any) override {
    Breeding& sheet = where_rules_learn(any, settings_, "draw");
    return drawn_ = sheet.compile_key(settings_, "draw", Want::number, of(sheet, sheet.named("x")));
  }

  void finish(Sheet& made) override {
    StartSheet sheet(made.run(), by_seat_.size(), &made);
    const Value& start = *sheet.compile_key(settings_, "start", Want::number);
    sheet.evaluate({0, by_seat_.size()});
    for (std::size_t seat = 0; seat < by_seat_.size(); ++seat) {
      if (!std::isfinite(start[seat])) settings_.refuse("start", "this gives NaN or infinity");
      by_seat_[seat] = start[seat];
    }
  }

  void learn(std::span<const Trial> trials, std::span<const Control> /*controls*/) override {
    for (std::size_t k = 0; k < trials.size(); ++k) {
      if (!trials[k].accepted() && !all_keep_) continue;
      const std::size_t seat = trials[k].accepted() ? trials[k].replaces : trials[k].target->seat;
      if (std::isfinite((*drawn_)[k])) {
        by_seat_[seat] = (*drawn_)[k];
      } else {
        alarm_.raise();
      }
    }
  }

 private:
  Value* of(Sheet& sheet, const Value* individual) {
    require(individual, Want::member);
    return sheet.column(
        [this, individual](std::size_t k) { return by_seat_[individual->members[k]->seat]; });
  }

  const Settings& settings_;
  Alarm alarm_;
  bool all_keep_;
  std::vector<double> by_seat_;
  Value* drawn_ = nullptr;
};

const Export<Inherited> inherited;

}  // namespace
}  // namespace deft::formulas
