#include <cmath>
#include <optional>
#include <vector>

#include "common/references.hpp"
#include "core/formulas/learning_program.hpp"

namespace deft::formulas {
namespace {

class Memory final : public Rule {
 public:
  static Description describe() {
    return {
        .name = "memory",
        .summary =
            "A value drawn around one of several slots, which learn from the successes in turn.",
        .reference = references::shade,
        .parameters = {
            parameter::integer("slots", "1", {1, 1e7}, "how many learn"),
            parameter::real("start", "0.5", {}, "what each holds at first"),
            parameter::formula("draw", "M", "a trial's value; M is what its slot holds"),
            parameter::formula(
                "learn", "", "what the next slot becomes, from its M and sums over the successes"),
            parameter::real("failure", "keep", {},
                            "what it becomes after a generation without a success", {"keep"}),
            parameter::real("fixed", "none", {}, "one more slot, which always holds this",
                            {"none"}),
            where()}};
  }

  explicit Memory(const Settings& settings)
      : settings_(settings),
        warning_(settings, "learn", "the slot then keeps its value"),
        slots_(settings.count("slots"), settings.real("start")),
        learning_slots_(slots_.size()) {
    if (!settings.is("fixed", "none")) slots_.push_back(settings.real("fixed"));
    if (!settings.is("failure", "keep")) on_failure_ = settings.real("failure");
  }

  Value* build(BatchProgram& any) override {
    TrialProgram& program = where_rules_learn(any, settings_, "learn");
    Value* slot =
        slots_.size() == 1 ? program.single([this] { return slots_[0]; }) : drawn_slots(program);
    Value* drawn = compile_draw(program, settings_, slot);
    if (!slot->is_read) {
      settings_.warn_if_set({"slots", "start", "learn", "failure", "fixed"},
                            "`draw` does not use M");
    }
    return drawn;
  }

  void finish(BatchProgram& made) override {
    LearningProgram& program = learning_.emplace(where_rules_learn(made, settings_, "learn"));
    program.define("M", Shape::single,
                   [&] { return program.single([this] { return slots_[next_]; }); });
    program.define_each<Rule>(settings_, "where");
    program.complete();
    learnt_ = program.compile_key(settings_, "learn", Want::single);
    program.warn_of_unused(settings_, "where");
  }

  void learn(std::span<const Trial> trials, std::span<const Control> controls) override {
    if (!learning_->take(trials, controls, LearningProgram::From::successes)) {
      slots_[next_] = on_failure_.value_or(slots_[next_]);
      return;
    }
    if (std::isfinite((*learnt_)[0])) {
      slots_[next_] = (*learnt_)[0];
    } else {
      warning_.warn();
    }
    next_ = (next_ + 1) % learning_slots_;
  }

 private:
  Value* drawn_slots(TrialProgram& program) {
    return program.column([this, shares = program.slot_draw()->numbers.data()](std::size_t k) {
      const auto drawn = static_cast<std::int64_t>(shares[k] * static_cast<double>(slots_.size()));
      return slots_[static_cast<std::size_t>(drawn)];
    });
  }

  const Settings& settings_;
  WarnOnce warning_;
  std::vector<double> slots_;
  std::size_t learning_slots_;
  std::size_t next_ = 0;
  std::optional<double> on_failure_;
  std::optional<LearningProgram> learning_;
  const Value* learnt_ = nullptr;
};

const Export<Memory> memory;

}  // namespace
}  // namespace deft::formulas
