// The population's size as a formula.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/formulas/preview.hpp"

namespace deft::formulas {
namespace {

/// After a restart, t is the share of the budget that was left then, so the schedule begins again.
const Value* compile_size(BatchProgram& program, const Settings& settings) {
  const Run& run = program.run();
  program.define("M", Shape::constant,
                 [&] { return program.number(static_cast<double>(run.min_population)); });
  program.define("t", Shape::single, [&program, &run, since = run.progress()] {
    return program.single([&run, since] { return (run.progress() - since) / (1 - since); });
  });
  program.define_each<Rule>(settings, "where");
  program.complete();
  return program.compile_key(settings, "size", Want::number);
}

void warn_of_growth(const Settings& settings, const Run& run) {
  constexpr std::size_t steps = 20;
  Preview preview(run, 1);
  const Value& size = *compile_size(preview.program(), settings);
  Run& later = preview.run();
  for (std::size_t step = 1; step <= steps; ++step) {
    const std::size_t evaluations = std::max<std::size_t>(run.budget / steps, 1);
    later.evaluations = std::min(later.evaluations + evaluations, run.budget);
    later.generation += evaluations / later.population;
    preview.program().evaluate({0, 1});
    if (!std::isfinite(size[0])) continue;
    const auto now = static_cast<double>(later.population);
    if (std::round(size[0]) > now) {
      return settings.warn("size",
                           fmt::format("this asks for {:.0f} individuals where there are {}, but a "
                                       "population never grows",
                                       size[0], now));
    }
    later.population = static_cast<std::size_t>(
        std::max({std::round(size[0]), 1.0, static_cast<double>(run.min_population)}));
  }
}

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
      : program_(run, 1),
        warning_(settings, "size", "the size then stays as it is"),
        size_(compile_size(program_, settings)) {
    program_.warn_of_unused(settings, "where");
    if (run.restarts == 0) warn_of_growth(settings, run);
  }

  std::size_t next_size() override {
    program_.evaluate({0, 1});
    const double size = (*size_)[0];
    const std::size_t now = program_.run().population;
    if (std::isfinite(size))
      return static_cast<std::size_t>(std::clamp(std::round(size), 1.0, static_cast<double>(now)));
    warning_.warn();
    return now;
  }

 private:
  BatchProgram program_;
  WarnOnce warning_;
  const Value* size_;
};

const Export<FormulaSizing> formula_sizing;

}  // namespace
}  // namespace deft::formulas
