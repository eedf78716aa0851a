#include <cmath>
#include <vector>

#include "common/references.hpp"
#include "core/formulas/learning_program.hpp"

namespace deft::formulas {
namespace {

/// The program for the starting values. Its lanes are the seats, and it runs before the search.
class StartProgram final : public BatchProgram {
 public:
  using BatchProgram::BatchProgram;

 private:
  Shape imports() const override { return Shape::constant; }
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
        warning_(settings, "draw", "the individual then keeps its value"),
        all_keep_(settings.is("kept_by", "all")),
        by_seat_(run.seats) {}

  void introduce(BatchProgram& program, const std::string& name) override {
    program.define(
        name, 1, 1,
        [this](BatchProgram& caller, Arguments arguments) { return of(caller, arguments[0]); },
        Reach::with_individuals);
  }

  Value* build(BatchProgram& any) override {
    TrialProgram& program = where_rules_learn(any, settings_, "draw");
    return drawn_ = compile_draw(program, settings_, of(program, program.named("x")));
  }

  void finish(BatchProgram& made) override {
    StartProgram program(made.run(), by_seat_.size(), &made,
                         "`start` gives one number for each individual before the run, from "
                         "constants and random draws");
    const Value& start = *program.compile_key(settings_, "start", Want::number);
    program.evaluate({0, by_seat_.size()});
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
        warning_.warn();
      }
    }
  }

 private:
  Value* of(BatchProgram& program, const Value* individual) {
    require(individual, Want::member);
    Value* carried = program.column(
        [this, individual](std::size_t k) { return by_seat_[individual->members[k]->seat]; });
    carried->hint = holds_no_point;
    return carried;
  }

  const Settings& settings_;
  WarnOnce warning_;
  bool all_keep_;
  std::vector<double> by_seat_;
  Value* drawn_ = nullptr;
};

const Export<Inherited> inherited;

}  // namespace
}  // namespace deft::formulas
