// The steps of a trial of the type `formula`.
#include <algorithm>
#include <cmath>

#include "common/reads_controls.hpp"
#include "core/formulas/point_writer.hpp"
#include "core/formulas/programs/scope.hpp"

namespace deft::formulas {
namespace {

using Role = TrialProgram::Role;

class PlainValue final : public Rule {
 public:
  static Description describe() {
    return {.name = Rule::kind,
            .summary = "A formula. Write it in the value's place, with no type.",
            .parameters = {parameter::formula("is", "", "a number or a point")}};
  }

  explicit PlainValue(const Settings& settings) : settings_(settings) {}

  bool is_stateless() const override { return true; }
  std::vector<const Syntax*> formulas() const override { return settings_.formulas("is"); }
  Value* build(BatchProgram& program) override {
    return program.compile_key(settings_, "is", Want::anything);
  }

 private:
  const Settings& settings_;
};

class FormulaMutation final : public FusedMutation, public ReadsControls {
 public:
  static Description describe() {
    return {.name = "formula",
            .summary = "The mutant as a formula of x, best, r1 to r7 and further donors.",
            .parameters =
                TrialProgram::parameters_with_donors({parameter::formula("v", "", "the mutant")})};
  }

  FormulaMutation(const Settings& settings, const Run& run)
      : program_(settings, run, Role::mutation), writer_(program_, "v", this) {}

  void mutate(const Brood& brood) override { writer_.write(brood); }
  void observe(const Outcome& outcome) override { program_.observe(outcome); }
  bool reads(const std::string& control) const override { return program_.is_used(control); }

 private:
  TrialProgram program_;
  PointWriter writer_;
};

class FormulaCrossover final : public Crossover, public ReadsControls {
 public:
  static Description describe() {
    return {.name = "formula",
            .summary = "The trial as a formula of the mutant v, the target x and the coordinate j.",
            .parameters =
                TrialProgram::parameters_with_donors({parameter::formula("u", "", "the trial")})};
  }

  FormulaCrossover(const Settings& settings, const Run& run)
      : program_(settings, run, Role::crossover), writer_(program_, "u") {}

  void cross(const Brood& brood) override { writer_.write(brood); }
  void observe(const Outcome& outcome) override { program_.observe(outcome); }
  bool reads(const std::string& control) const override { return program_.is_used(control); }

 private:
  TrialProgram program_;
  PointWriter writer_;
};

class FormulaRepair final : public Repair, public ReadsControls {
 public:
  static Description describe() {
    return {
        .name = "formula",
        .summary =
            "A coordinate of v beyond a bound moves to that of a formula, and is then clipped.",
        .parameters = {parameter::formula("to", "", "a point, of v, x, lower and upper"), where()}};
  }

  FormulaRepair(const Settings& settings, const Run& run)
      : program_(settings, run, Role::repair),
        warning_(settings, "to", "such a coordinate is taken from the target") {
    program_.define_each<Rule>(settings, "where");
    program_.complete();
    to_ = program_.as_rows(program_.compile_key(settings, "to", Want::anything));
    program_.warn_of_unused(settings, "where");
  }

  bool reads(const std::string& control) const override { return program_.is_used(control); }

  void repair(const Brood& brood) override {
    const Lanes lanes = program_.take(brood);
    const Point lower = program_.run().bounds.lower();
    const Point upper = program_.run().bounds.upper();
    for (std::size_t i = 0; i < lanes.count; ++i) {
      const std::span<double> v = brood.points[i];
      const double* to = nullptr;
      for (std::size_t j = 0; j < v.size(); ++j) {
        if (lower[j] <= v[j] && v[j] <= upper[j]) continue;
        if (to == nullptr) to = to_->row(lanes.first + i);
        if (!std::isfinite(to[j])) warning_.warn();
        v[j] = std::isfinite(to[j]) ? std::clamp(to[j], lower[j], upper[j]) : brood.target(i)[j];
      }
    }
  }

 private:
  TrialProgram program_;
  WarnOnce warning_;
  const Value* to_;
};

class FormulaAdaptation final : public Adaptation, public ReadsControls {
 public:
  static Description describe() {
    return {.name = "formula",
            .summary =
                "F, CR and further controls, each a formula or a rule that learns. The strategy's "
                "other parts can use them all.",
            .parameters = {parameter::part<Rule>("F", "0.5", "the scale factor"),
                           parameter::part<Rule>("CR", "0.9",
                                                 "the crossover rate, which is clipped to [0, 1]"),
                           where()}};
  }

  FormulaAdaptation(const Settings& settings, const Run& run)
      : program_(settings, run, Role::adaptation),
        F_warning_(settings, "F", "0.5 takes its place"),
        CR_warning_(settings, "CR", "0.5 takes its place") {
    const PopulationProgram* strategy = enclosing_program(run);
    const std::size_t uses_before = strategy != nullptr ? strategy->uses_of_rules() : 0;
    for (const char* key : {"F", "CR"}) program_.define(key, settings.create<Rule>(key, run));
    program_.define_each<Rule>(settings, "where");
    program_.complete();
    F_ = control(settings, "F");
    CR_ = control(settings, "CR");
    program_.keep_in_retry("CR");
    if (strategy != nullptr && strategy->uses_of_rules() > uses_before)
      shared<Declared>(run)->adaptation_uses_names = true;
  }

  bool reads(const std::string& control) const override { return program_.is_used(control); }

  void sample(const Brood& brood) override {
    const Lanes lanes = program_.take(brood);
    for (std::size_t i = 0; i < lanes.count; ++i) {
      const double CR = usable((*CR_)[lanes.first + i], CR_warning_);
      brood.controls[i] = {usable((*F_)[lanes.first + i], F_warning_),
                           std::min(std::max(CR, 0.0), 1.0)};
    }
  }

  void observe(const Outcome& outcome, std::span<const Control> controls) override {
    program_.observe(outcome, controls);
  }

 private:
  const Value* control(const Settings& settings, const char* key) {
    const Value* value = program_.named(key);
    if (!value->is_number()) settings.refuse(key, "this gives a point, where a number belongs");
    return value;
  }

  static double usable(double number, WarnOnce& warning) {
    if (std::isfinite(number)) return number;
    warning.warn();
    return 0.5;
  }

  TrialProgram program_;
  WarnOnce F_warning_;
  WarnOnce CR_warning_;
  const Value* F_;
  const Value* CR_;
};

const Export<PlainValue> plain_value;
const Export<FormulaMutation> formula_mutation;
const Export<FormulaCrossover> formula_crossover;
const Export<FormulaRepair> formula_repair;
const Export<FormulaAdaptation> formula_adaptation;

}  // namespace
}  // namespace deft::formulas
