#include "core/formulas/learning_program.hpp"

#include "common/sampling.hpp"

namespace deft::formulas {

LearningProgram::LearningProgram(TrialProgram& made)
    : BatchProgram(made.run(), made.lanes(), &made,
                   "a rule learns from a trial's x, u, gain, won, F and CR, and from named "
                   "numbers; name one under the part's `where` to use it"),
      evaluated_(made.lanes()) {
  chosen_.reserve(made.lanes());
  define_reductions(*this, true);
  define("x", Shape::member,
         [this] { return member([this](std::size_t k) { return trial(k).target; }); });
  define("u", Shape::member, [this] {
    return member([this](std::size_t k) {
      return &(evaluated_[k] = {trial(k).x, trial(k).fitness, trial(k).target->seat});
    });
  });
  define("gain", Shape::column, [this] {
    return column([this](std::size_t k) { return trial(k).improved() ? weight_of(trial(k)) : 0; });
  });
  define("won", Shape::column,
         [this] { return column([this](std::size_t k) { return trial(k).accepted() ? 1 : 0; }); });
  define("F", Shape::column,
         [this] { return column([this](std::size_t k) { return controls_[chosen_[k]].F; }); });
  define("CR", Shape::column,
         [this] { return column([this](std::size_t k) { return controls_[chosen_[k]].CR; }); });
}

bool LearningProgram::take(std::span<const Trial> trials, std::span<const Control> controls,
                           From from) {
  trials_ = trials;
  controls_ = controls;
  chosen_.clear();
  each_that(
      trials.size(), [&](std::size_t k) { return from == From::all || trials[k].improved(); },
      [&](std::size_t k) { chosen_.push_back(k); });
  if (chosen_.empty()) return false;
  evaluate({0, chosen_.size()});
  return true;
}

Value* LearningProgram::import(Value* value) {
  if (value->shape != Shape::column) return value;
  Value* gathered = column([this, value](std::size_t k) { return value->numbers[chosen_[k]]; });
  gathered->word = value->word;
  return gathered;
}

TrialProgram& where_rules_learn(BatchProgram& program, const Settings& settings, const char* key) {
  auto* trial_program = dynamic_cast<TrialProgram*>(&program);
  if (trial_program == nullptr || !trial_program->learns()) {
    settings.refuse(key,
                    "a rule learns only in an adaptation, a mutation or a crossover; move it to "
                    "the adaptation's `where`");
  }
  return *trial_program;
}

Value* compile_draw(TrialProgram& program, const Settings& settings, Value* own) {
  own->word = "M";
  own->hint = holds_no_point;
  Value* drawn = program.compile_key(settings, "draw", Want::anything, own);
  if (!drawn->is_number()) {
    settings.refuse("draw", "'" + drawn->word + "' is a point, where a number belongs; " +
                                std::string(own->hint));
  }
  drawn->hint = own->hint;
  return drawn;
}

}  // namespace deft::formulas
