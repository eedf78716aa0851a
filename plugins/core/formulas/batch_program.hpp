// Formulas that share their names, compiled to a list of steps over a batch.
#pragma once

#include <deft/plugin.hpp>
#include <deft/syntax.hpp>

#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "core/formulas/rule.hpp"
#include "core/formulas/value.hpp"

namespace deft::formulas {

using Arguments = std::span<Value* const>;

/// What a formula has to give.
enum class Want { single, number, member, point, anything };

/// The programs in which a function can be called, beside the one that defines it.
enum class Reach { nowhere, with_individuals, everywhere };

/// A program's formulas may use the run's numbers and the random draws. A name is compiled when it
/// is first used, and has one value however often it stands. Names that a program lacks come from
/// the one outside it.
class BatchProgram : public Compiler<Value*> {
 public:
  /// `scope` says what its formulas may use, for the message about anything else.
  BatchProgram(const Run& run, std::size_t lanes, BatchProgram* outer = nullptr,
               const char* scope = "");
  BatchProgram(const BatchProgram&) = delete;
  BatchProgram& operator=(const BatchProgram&) = delete;

  const Run& run() const { return run_; }
  std::size_t lanes() const { return lanes_; }

  /// `shape` is what the name will have, so that hints list only those that a formula can use.
  void define(const std::string& name, Shape shape, std::function<Value*()> build);
  /// Defines a function of `least` to `most` arguments. Each call is built in the calling program.
  void define(const std::string& name, std::size_t least, std::size_t most,
              std::function<Value*(BatchProgram&, Arguments)> build,
              Reach reach = Reach::everywhere);
  void define(const std::string& name, std::unique_ptr<Rule> rule);
  /// Defines a name for each entry of a `parameter::named`.
  template <class Kind>
  void define_each(const Settings& settings, const char* key) {
    for (const Settings* each : settings.nested(key)) {
      if (is_users(each->label())) settings.refuse(key, each->label() + " is defined twice");
      define(each->label(), each->create<Kind>(run_));
    }
  }
  /// Compiles all the user's names, used or not. Call it once they are defined.
  void complete();
  /// Whether a formula has had this name, or called the function of this name.
  bool is_used(const std::string& word) const { return used_.contains(word); }
  /// Of the names under a `parameter::named`. Call it once all formulas are compiled.
  void warn_of_unused(const Settings& settings, const char* key) const;

  /// Compiles the formulas under a key, and refuses a fault there. `own` is what M stands for in
  /// these formulas alone.
  std::vector<Value*> compile_each(const Settings& settings, const char* key, Want want,
                                   Value* own = nullptr);
  Value* compile_key(const Settings& settings, const char* key, Want want, Value* own = nullptr) {
    return compile_each(settings, key, want, own).front();
  }
  Value* named(const std::string& word) { return value_of(word, definitions_.at(word)); }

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
  Value* rows(Shape shape, std::function<const double*(std::size_t)> row);
  /// The same number in each lane, or in each coordinate, if it is not that varied already.
  Value* as_column(Value* value);
  Value* as_rows(Value* value);

  /// Works out these lanes. Single numbers stay as they are unless `afresh`.
  void evaluate(Lanes lanes, bool afresh = true);

 protected:
  /// The most varied of the outer program's numbers that this one can use.
  virtual Shape imports() const { return Shape::single; }
  /// Such a number, if it is not constant, as this program sees it.
  virtual Value* import(Value* value) { return value; }
  /// Called when a name has been compiled, before any step that uses it is made.
  virtual void on_defined(const std::string& /*name*/, Value* /*value*/) {}
  /// The name, and all that its formula uses, directly or not.
  std::set<std::string> sources_of(const std::string& name) const;

  std::vector<std::pair<std::string, std::unique_ptr<Rule>>> rules;

 private:
  struct Definition {
    Shape shape;
    std::function<Value*()> build;
    Value* value = nullptr;
    std::set<std::string> uses{};
    bool is_under_way = false;
  };
  struct Function {
    std::size_t least;
    std::size_t most;
    std::function<Value*(BatchProgram&, Arguments)> build;
    Reach reach;
  };
  struct Step {
    std::function<void(Lanes)> work;
    bool is_single;
  };

  std::optional<Value*> name(const std::string& word) final;
  std::optional<Value*> call(const Syntax& call) final;
  std::vector<std::string> words() const final;
  bool is_users(const std::string& word) const;
  bool reaches(const Function& function, const BatchProgram* owner) const;
  [[noreturn]] void refuse_outer(const std::string& word) const;
  void warn_of_idle_options(const Syntax& pick);
  Value* value_of(const std::string& word, Definition& definition);

  // arithmetic.cpp
  Value* apply(const Operation& operation, Arguments arguments) final;
  Value* on_numbers(const Operation& operation, std::array<Value*, 3> operands, Shape shape);
  Value* on_rows(const Operation& operation, std::array<Value*, 3> operands, Shape shape);
  Value* either(Value* test, Value* then, Value* otherwise);

  const Run& run_;
  std::size_t lanes_;
  BatchProgram* outer_;
  std::map<std::string, Definition> definitions_;
  std::map<std::string, Function> functions_;
  const char* scope_;
  std::set<std::string> used_;
  Definition* under_way_ = nullptr;               // the innermost name that is being compiled
  std::function<void(const std::string&)> warn_;  // at the key that is being compiled
  Value* own_ = nullptr;
  std::deque<Value> values_;
  std::vector<Step> steps_;
  std::size_t evaluations_ = 0;
};

/// A warning if the value, which picks one of `count` options, can be told to miss some or to name
/// one that is not there; otherwise it is empty.
std::string doubt_about_option(const Value& option, std::size_t count);

/// Throws std::invalid_argument unless the value is what is wanted.
void require(const Value* value, Want want);

/// uniform, normal and cauchy, and their forms for each generation and each coordinate.
void define_draws(BatchProgram& program);
/// sum, mean, lehmer, min, max and norm over a point's coordinates, and if wanted over the lanes.
void define_reductions(BatchProgram& program, bool over_lanes);

}  // namespace deft::formulas
