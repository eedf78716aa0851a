// The parts of the type `formula`.
#include <algorithm>
#include <cmath>

#include "core/formulas/point_writer.hpp"

namespace deft::formulas {
namespace {

using Role = Breeding::Role;

class PlainValue final : public Rule {
 public:
  static Description describe() {
    return {.name = Rule::kind,
            .summary = "A formula. Write it in the value's place, with no type.",
            .parameters = {parameter::formula("is", "", "a number or a point")}};
  }

  explicit PlainValue(const Settings& settings) : settings_(settings) {}

  Value* build(Sheet& sheet) override { return sheet.compile_key(settings_, "is", Want::anything); }

 private:
  const Settings& settings_;
};

class FormulaMutation final : public Mutation {
 public:
  static Description describe() {
    return {.name = "formula",
            .summary = "The mutant as a formula of x, best, r1 to r7 and further donors.",
            .parameters =
                Breeding::parameters_with_donors({parameter::formula("v", "", "the mutant")})};
  }

  FormulaMutation(const Settings& settings, const Run& run)
      : sheet_(settings, run, Role::mutation), writer_(sheet_, "v") {}

  void mutate(const Brood& brood) override { writer_.write(brood); }
  void observe(const Outcome& outcome) override { sheet_.observe(outcome); }

 private:
  Breeding sheet_;
  PointWriter writer_;
};

class FormulaCrossover final : public Crossover {
 public:
  static Description describe() {
    return {
        .name = "formula",
        .summary = "The trial as a formula of the mutant v, the target x and the coordinate j.",
        .parameters = Breeding::parameters_with_donors({parameter::formula("u", "", "the trial")})};
  }

  FormulaCrossover(const Settings& settings, const Run& run)
      : sheet_(settings, run, Role::crossover), writer_(sheet_, "u") {}

  void cross(const Brood& brood) override { writer_.write(brood); }
  void observe(const Outcome& outcome) override { sheet_.observe(outcome); }

 private:
  Breeding sheet_;
  PointWriter writer_;
};

class FormulaRepair final : public Repair {
 public:
  static Description describe() {
    return {
        .name = "formula",
        .summary =
            "A coordinate of v beyond a bound moves to that of a formula, and is then clipped.",
        .parameters = {parameter::formula("to", "", "a point, of v, x, lower and upper"), where()}};
  }

  FormulaRepair(const Settings& settings, const Run& run)
      : sheet_(settings, run, Role::repair),
        alarm_(settings, "to", "such a coordinate is taken from the target") {
    sheet_.define_each<Rule>(settings, "where");
    sheet_.complete();
    to_ = sheet_.as_rows(sheet_.compile_key(settings, "to", Want::anything));
  }

  void repair(const Brood& brood) override {
    const Lanes lanes = sheet_.take(brood);
    const Point lower = sheet_.run().bounds.lower();
    const Point upper = sheet_.run().bounds.upper();
    for (std::size_t i = 0; i < lanes.count; ++i) {
      const std::span<double> v = brood.points[i];
      const double* to = nullptr;
      for (std::size_t j = 0; j < v.size(); ++j) {
        if (lower[j] <= v[j] && v[j] <= upper[j]) continue;
        if (to == nullptr) to = to_->row(lanes.first + i);
        if (!std::isfinite(to[j])) alarm_.raise();
        v[j] = std::isfinite(to[j]) ? std::clamp(to[j], lower[j], upper[j]) : brood.target(i)[j];
      }
    }
  }

 private:
  Breeding sheet_;
  Alarm alarm_;
  const Value* to_;
};

class FormulaAdaptation final : public Adaptation {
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
      : sheet_(settings, run, Role::adaptation),
        F_alarm_(settings, "F", "0.5 takes its place"),
        CR_alarm_(settings, "CR", "0.5 takes its place") {
    for (const char* key : {"F", "CR"}) sheet_.define(key, settings.create<Rule>(key, run));
    sheet_.define_each<Rule>(settings, "where");
    sheet_.complete();
    F_ = control(settings, "F");
    CR_ = control(settings, "CR");
  }

  void sample(const Brood& brood) override {
    const Lanes lanes = sheet_.take(brood);
    for (std::size_t i = 0; i < lanes.count; ++i) {
      const double CR = usable((*CR_)[lanes.first + i], CR_alarm_);
      brood.controls[i] = {usable((*F_)[lanes.first + i], F_alarm_),
                           std::min(std::max(CR, 0.0), 1.0)};
    }
  }

  void observe(const Outcome& outcome, std::span<const Control> controls) override {
    sheet_.observe(outcome, controls);
  }

 private:
  const Value* control(const Settings& settings, const char* key) {
    const Value* value = sheet_.named(key);
    if (!value->is_number()) settings.refuse(key, "this gives a point, where a number belongs");
    return value;
  }

  static double usable(double number, Alarm& alarm) {
    if (std::isfinite(number)) return number;
    alarm.raise();
    return 0.5;
  }

  Breeding sheet_;
  Alarm F_alarm_;
  Alarm CR_alarm_;
  const Value* F_;
  const Value* CR_;
};

class FormulaSizing final : public Sizing {
 public:
  static Description describe() {
    return {.name = "formula",
            .summary = "The population's size as a formula of t. It is rounded, and never grows.",
            .parameters = {
                parameter::formula(
                    "size", "",
                    "for the next generation; M is the fewest that the strategy can work with"),
                where()}};
  }

  FormulaSizing(const Settings& settings, const Run& run)
      : sheet_(run, 1), alarm_(settings, "size", "the size then stays as it is") {
    sheet_.define("M", [&] { return sheet_.number(static_cast<double>(run.min_population)); });
    sheet_.define_each<Rule>(settings, "where");
    sheet_.complete();
    size_ = sheet_.compile_key(settings, "size", Want::number);
  }

  std::size_t next_size() override {
    sheet_.evaluate({0, 1});
    const double size = (*size_)[0];
    const std::size_t now = sheet_.run().population;
    if (std::isfinite(size))
      return static_cast<std::size_t>(std::clamp(std::round(size), 1.0, static_cast<double>(now)));
    alarm_.raise();
    return now;
  }

 private:
  Sheet sheet_;
  Alarm alarm_;
  const Value* size_;
};

const Export<PlainValue> plain_value;
const Export<FormulaMutation> formula_mutation;
const Export<FormulaCrossover> formula_crossover;
const Export<FormulaRepair> formula_repair;
const Export<FormulaAdaptation> formula_adaptation;
const Export<FormulaSizing> formula_sizing;

}  // namespace
}  // namespace deft::formulas
