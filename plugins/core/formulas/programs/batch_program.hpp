// Formulas that share their names, compiled to a list of steps over a batch.
#pragma once

#include <deft/plugin.hpp>
#include <deft/syntax.hpp>

#include <algorithm>
#include <cmath>
#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "core/formulas/programs/rule.hpp"
#include "core/formulas/programs/value.hpp"

namespace deft::formulas {

using Arguments = std::span<Value* const>;

/// What a formula has to give.
enum class Want { single, number, member, point, anything };

/// The programs in which a function can be called, beside the one that defines it.
enum class Reach { nowhere, with_individuals, everywhere };

/// Whose names, in the programs further out, hide a built-in name.
enum class HiddenBy { nobody, strategy, anyone };

/// A program's formulas may use the run's numbers and the random draws. A name is compiled when it
/// is first used, and has one value however often it stands. Names that a program lacks come from
/// the one outside it.
class BatchProgram : public Compiler<Value*> {
 public:
  using Build = std::function<Value*()>;
  using BuildCall = std::function<Value*(BatchProgram&, Arguments)>;

  /// `scope` says what its formulas may use, for the message about anything else.
  BatchProgram(const Run& run, std::size_t lanes, BatchProgram* outer = nullptr,
               const char* scope = "");
  BatchProgram(const BatchProgram&) = delete;
  BatchProgram& operator=(const BatchProgram&) = delete;

  const Run& run() const { return run_; }
  std::size_t lanes() const { return lanes_; }
  /// Whether it has individuals, and so is a PopulationProgram.
  virtual bool has_individuals() const { return false; }

  // Names: names.cpp

  /// `shape` is what the name will have, so that hints list only those that a formula can use.
  void define(const std::string& name, Shape shape, Build build,
              HiddenBy hidden_by = HiddenBy::strategy);
  /// Defines a function of `least` to `most` arguments. Each call is built in the calling program.
  void define(const std::string& name, std::size_t least, std::size_t most, BuildCall build,
              Reach reach = Reach::everywhere);
  void define(const std::string& name, std::unique_ptr<Rule> rule);
  /// Defines a name for each entry of a `parameter::named`.
  template <class Kind>
  void define_each(const Settings& settings, const char* key) {
    for (const Settings* each : settings.nested(key)) {
      if (own_rule(each->label()) != nullptr)
        settings.refuse(key, each->label() + " is defined twice");
      define(each->label(), each->create<Kind>(run_));
    }
  }
  /// Defines D, B, N, t, g and n. Without its own, a program has those of the one outside it.
  void define_run_numbers();
  /// Compiles the user's names, used or not. Call it once they are all defined. It leaves out the
  /// formulas of an x or a y that the program lacks, which are compiled where they are applied.
  void complete();
  /// Whether a formula has had this name, or called the function of this name.
  bool is_used(const std::string& word) const { return used_.contains(word); }
  /// How often formulas have used the user's names so far.
  std::size_t uses_of_rules() const { return uses_of_rules_; }
  /// Of the names under a `parameter::named`. Call it once all formulas are compiled.
  void warn_of_unused(const Settings& settings, const char* key) const;
  /// The user's rule of this name, here or further out, which counts as a use. It may be null.
  Rule* use_rule(const std::string& word);
  /// Whether the rule depends on the variable x or y, directly or through other names.
  bool depends_on(const Rule& rule, const std::string& variable) const;

  /// Compiles the formulas under a key, and refuses a fault there. `own` is what M stands for in
  /// these formulas alone.
  std::vector<Value*> compile_each(const Settings& settings, const char* key, Want want,
                                   Value* own = nullptr);
  Value* compile_key(const Settings& settings, const char* key, Want want, Value* own = nullptr) {
    return compile_each(settings, key, want, own).front();
  }
  Value* named(const std::string& word) { return value_of(word, definitions_.at(word)); }
  /// Returns the value in the shape that is wanted, or throws as `require` does.
  Value* checked(Value* value, Want want);

  // Values and steps

  Value* number(double value) final;
  Value* make(Shape shape);
  /// A step runs after those of the values that were made before it.
  void step(std::function<void(Lanes)> work) { steps_.push_back({std::move(work), false}); }
  void step_once(const std::function<void()>& work);
  Value* single(const std::function<double()>& work);
  template <class Work>
  Value* column(Work work) {
    Value* value = make(Shape::column);
    step([out = value->numbers.data(), work](Lanes lanes) {
      for (std::size_t k = lanes.first; k < lanes.end(); ++k) out[k] = work(k);
    });
    return value;
  }
  template <class Work>
  Value* member(Work work) {
    Value* value = make(Shape::member);
    step([out = value->members.data(), work](Lanes lanes) {
      for (std::size_t k = lanes.first; k < lanes.end(); ++k) out[k] = work(k);
    });
    return value;
  }
  /// An individual that is the same in all lanes.
  Value* common_member(const std::function<const Member*()>& work);
  Value* rows(Shape shape, std::function<const double*(std::size_t)> row);
  /// Coordinates for each lane k, which `work(k, row)` writes.
  template <class Work>
  Value* written_rows(Shape shape, Work work) {
    const auto matrix = std::make_shared<Matrix>(lanes_, run_.dimension);
    step([matrix, work](Lanes lanes) {
      for (std::size_t k = lanes.first; k < lanes.end(); ++k) work(k, (*matrix)[k]);
    });
    return rows(shape, [matrix](std::size_t k) { return (*matrix)[k].data(); });
  }
  /// The same with one row for all lanes, which is written from the generation's first lane.
  template <class Work>
  Value* common_row(Shape shape, Work work) {
    const auto matrix = std::make_shared<Matrix>(1, run_.dimension);
    step_once([this, matrix, work] { work(in_hand_.first, (*matrix)[0]); });
    return common(rows(shape, [matrix](std::size_t) { return (*matrix)[0].data(); }));
  }
  /// The same number in each lane, or in each coordinate, if it is not that varied already.
  Value* as_column(Value* value);
  Value* as_rows(Value* value);
  /// Gives rows a Value::write, if they have none.
  void make_writable(Value* value) const;
  /// An operation on each coordinate, whatever its operands stand for. The result has this shape.
  Value* on_rows(const Operation& operation, std::array<Value*, 3> operands, Shape shape);
  /// A common number as it is in the generation's first lane.
  Value* as_single(Value* value);
  /// A copy of a point's rows that stays as it is when what went into them changes.
  Value* stored(Value* value);

  /// Works out these lanes. Single numbers stay as they are unless `afresh`.
  void evaluate(Lanes lanes, bool afresh = true);
  /// The lanes that were last worked out.
  Lanes in_hand() const { return in_hand_; }
  /// How often it has been worked out, and how often afresh, which is usually once a generation.
  std::size_t evaluations() const { return evaluations_; }
  std::size_t fresh_evaluations() const { return fresh_evaluations_; }

  /// Whether a memory in this program is a plain variable, as there are no trials to learn from.
  bool has_variables = false;
  /// Whether its variables outlast a restart.
  bool is_lasting = false;
  /// Whether its names are a strategy's, which hide the built-in names of the strategy's parts.
  bool hides_built_in_names = false;

 protected:
  /// The most varied of the outer program's shapes that this one can use, for hints.
  virtual Shape imports() const { return Shape::single; }
  /// An outer value that is not constant, as this program sees it. It is null if it cannot.
  virtual Value* import(Value* value);
  /// Whether this program builds its own value from a rule of the one outside it.
  virtual bool rebuilds(const std::string& /*word*/, Rule& /*rule*/) { return false; }
  /// Called when a name has been compiled, before any step that uses it is made.
  virtual void on_defined(const std::string& /*name*/, Value* /*value*/) {}

  std::optional<Value*> name(const std::string& word) override;
  std::optional<Value*> call(const Syntax& call) override;
  std::vector<std::string> words() const override;
  /// Has the outer program compile the call.
  Value* call_outside(const Syntax& call);
  std::optional<Value*> name_outside(const std::string& word) { return outer_->name(word); }
  /// The name, and all that its formula uses, directly or not.
  std::set<std::string> sources_of(const std::string& name) const;
  bool has_name(const std::string& word) const { return definitions_.contains(word); }
  bool is_compiled(const std::string& word) const { return definitions_.at(word).value != nullptr; }
  bool has_function(const std::string& word) const;
  BatchProgram* outer() const { return outer_; }
  /// Its steps count towards the outer program's limit from now on.
  void share_limit() { values_made_ = outer_->values_made_; }

  std::vector<std::pair<std::string, std::unique_ptr<Rule>>> rules;
  /// Whether it works out one case only, so that all its values are common.
  bool has_one_case = false;

 private:
  struct Definition {
    Shape shape;
    Build build;
    Value* value = nullptr;
    std::set<std::string> uses{};
    bool is_under_way = false;
  };
  struct Function {
    std::size_t least;
    std::size_t most;
    BuildCall build;
    Reach reach;
  };
  struct Step {
    std::function<void(Lanes)> work;
    bool is_single;
  };

  Rule* own_rule(const std::string& word) const;
  Rule* find_rule(const std::string& word) const;
  void note_use(const std::string& word);
  bool mentions(const Syntax& formula, const std::string& variable,
                std::set<const Rule*>& seen) const;
  bool mentions(const Rule& rule, const std::string& variable, std::set<const Rule*>& seen) const;
  bool reaches(const Function& function, const BatchProgram* owner) const;
  BatchProgram* owner_of(const std::string& function);
  Value* imported(Value* value, const std::string& word);
  [[noreturn]] void refuse_outer(const std::string& word) const;
  void warn_of_idle_options(const Syntax& pick);
  Value* value_of(const std::string& word, Definition& definition);

  // arithmetic.cpp
  Value* apply(const Operation& operation, Arguments arguments) final;
  Value* on_numbers(const Operation& operation, std::array<Value*, 3> operands, Shape shape);
  void keep_last_row(Value* value);
  Value* either(Value* test, Value* then, Value* otherwise);

  const Run& run_;
  std::size_t lanes_;
  BatchProgram* outer_;
  std::map<std::string, Definition> definitions_;
  std::map<std::string, Function> functions_;
  std::map<const Value*, Value*> imported_;
  const char* scope_;
  std::set<std::string> used_;
  std::size_t uses_of_rules_ = 0;
  Definition* under_way_ = nullptr;               // the innermost name that is being compiled
  std::function<void(const std::string&)> warn_;  // at the key that is being compiled
  Value* own_ = nullptr;
  std::deque<Value> values_;
  std::size_t own_values_made_ = 0;
  std::size_t* values_made_ = &own_values_made_;
  std::vector<Step> steps_;
  Lanes in_hand_{0, 0};
  std::size_t evaluations_ = 0;
  std::size_t fresh_evaluations_ = 0;
};

/// The position of the option whose number, from 1, is this one rounded up. NaN and infinity give
/// the first, and the warning.
inline std::size_t option_named(double number, std::size_t count, WarnOnce& warning) {
  if (std::isfinite(number))
    return static_cast<std::size_t>(std::clamp(std::ceil(number), 1.0, real(count))) - 1;
  warning.warn();
  return 0;
}

/// A warning if the value, which picks one of `count` options, can be told to miss some or to name
/// one that is not there; otherwise it is empty.
std::string doubt_about_option(const Value& option, std::size_t count);

/// Throws std::invalid_argument unless the value is what is wanted.
void require(const Value* value, Want want);

/// Whether the function is one of mean_y, sum_y, min_y, max_y and std_y.
bool is_sum_over_members(const std::string& word);

/// uniform, normal and cauchy, and their forms for each generation and each coordinate.
void define_draws(BatchProgram& program);
/// sum, mean, lehmer, min, max and norm over a point's coordinates, and if wanted over the lanes.
void define_reductions(BatchProgram& program, bool over_lanes);
Value* norm_of(BatchProgram& program, Value* point);

}  // namespace deft::formulas
