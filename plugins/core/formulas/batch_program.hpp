// Formulas that share their names, compiled to a list of steps over a batch.
#pragma once

#include <deft/plugin.hpp>
#include <deft/syntax.hpp>

#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "core/formulas/rule.hpp"
#include "core/formulas/value.hpp"

namespace deft::formulas {

using Arguments = std::span<Value* const>;

/// What a formula has to give.
enum class Want { single, number, member, point, anything };

/// A program's formulas may use the run's numbers and the random draws. A name is compiled when it
/// is first used, and has one value however often it stands. Names that a program lacks come from
/// the one outside it.
class BatchProgram : public Compiler<Value*> {
 public:
  BatchProgram(const Run& run, std::size_t lanes, BatchProgram* outer = nullptr);
  BatchProgram(const BatchProgram&) = delete;
  BatchProgram& operator=(const BatchProgram&) = delete;

  const Run& run() const { return run_; }
  std::size_t lanes() const { return lanes_; }

  void define(const std::string& name, std::function<Value*()> build);
  /// Defines a function of `least` to `most` arguments. Each call is built in the calling program.
  void define(const std::string& name, std::size_t least, std::size_t most,
              std::function<Value*(BatchProgram&, Arguments)> build);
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

  /// Compiles the formulas under a key, and refuses a fault there. `own` is what M stands for in
  /// these formulas alone.
  std::vector<Value*> compile_each(const Settings& settings, const char* key, Want want,
                                   Value* own = nullptr);
  Value* compile_key(const Settings& settings, const char* key, Want want, Value* own = nullptr) {
    return compile_each(settings, key, want, own).front();
  }
  Value* named(const std::string& word) { return *name(word); }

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
  /// A number of the outer program that is not constant, as this program sees it.
  virtual Value* import(Value* value);

  std::vector<std::pair<std::string, std::unique_ptr<Rule>>> rules;

 private:
  struct Definition {
    std::function<Value*()> build;
    Value* value = nullptr;
    bool is_under_way = false;
  };
  struct Function {
    std::size_t least;
    std::size_t most;
    std::function<Value*(BatchProgram&, Arguments)> build;
  };
  struct Step {
    std::function<void(Lanes)> work;
    bool is_single;
  };

  std::optional<Value*> name(const std::string& word) final;
  std::optional<Value*> call(const Syntax& call) final;
  std::vector<std::string> words() const final;
  bool is_users(const std::string& word) const;
  static Value* value_of(const std::string& word, Definition& definition);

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
  Value* own_ = nullptr;
  std::deque<Value> values_;
  std::vector<Step> steps_;
  std::size_t evaluations_ = 0;
};

/// Throws std::invalid_argument unless the value is what is wanted.
void require(const Value* value, Want want);

/// uniform, normal and cauchy, and their forms for each generation and each coordinate.
void define_draws(BatchProgram& program);
/// sum, mean, lehmer, min, max and norm over a point's coordinates, and if wanted over the lanes.
void define_reductions(BatchProgram& program, bool over_lanes);

}  // namespace deft::formulas
