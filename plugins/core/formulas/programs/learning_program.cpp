#include "core/formulas/programs/learning_program.hpp"

#include "common/sampling.hpp"
#include "core/formulas/programs/summary.hpp"

namespace deft::formulas {

LearningProgram::LearningProgram(TrialProgram& made)
    : PopulationProgram(made.run(), made.lanes(), &made, ""),
      chosen_(made.lanes()),
      evaluated_(made.lanes()) {
  define_run_numbers();
  define_population(HiddenBy::anyone);
  define_reductions(*this, true);
  define_sums();
  define_target([this] { return member([this](std::size_t k) { return trial(k).target; }); });
  define("u", Shape::member, [this] {
    return member([this](std::size_t k) {
      return &(evaluated_[k] = {trial(k).x, trial(k).fitness, trial(k).target->seat});
    });
  });
  define("gain", Shape::column, [this] {
    Value* gain = make(Shape::column);
    step([this, out = gain->numbers.data()](Lanes lanes) {
      std::fill_n(out, lanes.count, 0);
      each_that(
          lanes.count, [this](std::size_t k) { return trial(k).improved(); },
          [this, out](std::size_t k) { out[k] = weight_of(trial(k)); });
    });
    return gain;
  });
  define("won", Shape::column,
         [this] { return column([this](std::size_t k) { return trial(k).accepted() ? 1 : 0; }); });
  define("F", Shape::column,
         [this] { return column([this](std::size_t k) { return controls_[chosen_[k]].F; }); });
  define("CR", Shape::column,
         [this] { return column([this](std::size_t k) { return controls_[chosen_[k]].CR; }); });
}

/// mean_u and its relatives sum over the trials, and keep a point's coordinates apart.
void LearningProgram::define_sums() {
  for (const char* word : {"mean_u", "sum_u", "min_u", "max_u", "std_u"}) {
    const auto build = [this, word](BatchProgram& /*caller*/, Arguments arguments) {
      const Value* weights = arguments.size() > 1 ? checked(arguments[1], Want::number) : nullptr;
      const auto summary = std::make_shared<Summary>(word, arguments[0], weights, run().dimension);
      Value* value = make(summary->is_number() ? Shape::single : summary->shape());
      value->numbers.resize(summary->is_number() ? 1 : padded(run().dimension));
      value->row = [value](std::size_t) { return value->numbers.data(); };
      step([summary, value](Lanes lanes) {
        summary->work_out([&] { summary->add(lanes); }, value->numbers.data());
      });
      return common(value);
    };
    define(word, 1, 2, build, Reach::nowhere);
  }
}

bool LearningProgram::take(std::span<const Trial> trials, std::span<const Control> controls,
                           From from) {
  trials_ = trials;
  controls_ = controls;
  std::size_t* chosen = chosen_.data();
  std::size_t count = 0;
  for (std::size_t k = 0; k < trials.size(); ++k) {
    chosen[count] = k;
    count += from == From::all || trials[k].improved() ? 1U : 0U;
  }
  if (count == 0) return false;
  look_at(outer_population()->group());
  evaluate({0, count});
  return true;
}

// Points are copied as the trial is made, since an archive or the group may have changed by now.
Value* LearningProgram::import(Value* value) {
  if (value->shape <= Shape::single) return value;
  if (value->is_number())
    return like(value, column([this, value](std::size_t k) { return value->numbers[chosen_[k]]; }));
  const Value* points = outer()->stored(value);
  if (value->shape != Shape::member) {
    return like(value, rows(value->shape,
                            [this, points](std::size_t k) { return points->row(chosen_[k]); }));
  }
  const auto copies = std::make_shared<std::vector<Member>>(lanes());
  outer()->step([value, points, copies, dimension = run().dimension](Lanes lanes) {
    for (std::size_t k = lanes.first; k < lanes.end(); ++k) {
      (*copies)[k] = {Point({points->row(k), dimension}), value->members[k]->fitness,
                      value->members[k]->seat};
    }
  });
  return like(value, member([this, copies](std::size_t k) { return &(*copies)[chosen_[k]]; }));
}

TrialProgram& where_rules_learn(BatchProgram& program, const Settings& settings, const char* key) {
  auto* trial_program = dynamic_cast<TrialProgram*>(&program);
  if (trial_program == nullptr || !trial_program->learns()) {
    settings.refuse(key,
                    "a rule learns only in the strategy `de`, or in its adaptation, mutation or "
                    "crossover; move it to the `where` of one of those");
  }
  return *trial_program;
}

}  // namespace deft::formulas
