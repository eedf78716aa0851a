// The entries under `donors`.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <stdexcept>

#include "core/formulas/donors.hpp"
#include "core/formulas/preview.hpp"

namespace deft::formulas {
namespace {

std::optional<double> constant_in(const Value* value) {
  return value->shape == Shape::constant ? std::optional((*value)[0]) : std::nullopt;
}

void define_rank(BatchProgram& ranks) {
  ranks.define("k", Shape::column, [&ranks] {
    return ranks.column([](std::size_t k) { return static_cast<double>(k + 1); });
  });
}

class DeclaredDonor final : public Donor {
 public:
  static Description describe() {
    return {.name = Donor::kind,
            .summary = "An individual that each trial draws. Ranks count from 1, the best.",
            .parameters = {
                parameter::formula("top", "1", "it is in this share of the best, two at least"),
                parameter::formula("first", "1", "its best possible rank"),
                parameter::formula("last", "NP + A", "its worst possible rank"),
                parameter::choice("from", {"population", "archive", "both"},
                                  "the population stands in while the archive is empty; with both, "
                                  "the archive follows it in no order"),
                parameter::formula("weight", "1", "in proportion to the chance of the rank k"),
                parameter::formula(
                    "ring", "0",
                    "if not 0, it is within this many places of the target, whatever its rank"),
                parameter::choice("take", {"random", "best"}, "which of the candidates"),
                parameter::formulas("not", "individuals that it differs from, such as [x, r1]")}};
  }

  explicit DeclaredDonor(const Settings& settings)
      : settings_(settings), warning_(settings, "weight", "such a rank is not drawn") {}

  Value* build(BatchProgram& any) override {
    auto& program = dynamic_cast<TrialProgram&>(any);
    const auto number = [&](const char* key) {
      return program.compile_key(settings_, key, Want::number);
    };
    Pool pool{.has_population = !settings_.is("from", "archive"),
              .archive = settings_.is("from", "population") ? nullptr : &program.archive(),
              .top = number("top"),
              .first = number("first"),
              .last = number("last"),
              .ring = number("ring"),
              .weights_below = weigh(program),
              .takes_best = settings_.is("take", "best"),
              .others = program.compile_each(settings_, "not", Want::member)};
    const double ring = constant_in(pool.ring).value_or(1);
    if (ring == 0) pool.ring = nullptr;
    if (ring != 0 && ring < 0.5)
      settings_.warn("ring", "this counts places, so it means 1; for a share, write 0.1*NP");
    if (pool.weights_below != nullptr && (pool.archive != nullptr || pool.ring != nullptr)) {
      settings_.refuse(
          "weight",
          "only the ranks of the population can be weighed, and not the archive or a ring");
    }
    if (pool.ring != nullptr && pool.archive != nullptr)
      settings_.refuse("ring", "the archive is not on the ring");
    warn_of_idle_keys(pool);
    if (pool.ring == nullptr) warn_of_bent_ranks(pool, program);
    if (pool.weights_below != nullptr && has_negative_weight(program.run()))
      warn_of_negative_weight();
    Value* donors = program.make(Shape::member);
    program.step(drawing(program, pool, donors));
    return donors;
  }

 private:
  void warn_of_idle_keys(const Pool& pool) const {
    if (pool.ring != nullptr) {
      settings_.warn_if_set({"top", "first", "last"}, "a ring goes by places, and not by ranks");
    }
    if (pool.takes_best) {
      settings_.warn_if_set({"weight"}, "the best candidate is taken, and none is drawn");
    } else if (pool.weights_below == nullptr) {
      settings_.warn_if_set({"weight"}, "it does not depend on the rank k");
    }
  }

  /// A range that is constant, and that a run would have to move or widen.
  void warn_of_bent_ranks(const Pool& pool, const TrialProgram& program) const {
    const double top = constant_in(pool.top).value_or(1);
    const double first = constant_in(pool.first).value_or(1);
    const std::optional<double> last = constant_in(pool.last);
    if (top > 1 || top < 0) {
      settings_.warn(
          "top",
          fmt::format(
              "this is a share from 0 to 1, so {0} means {1}; for the best 5, write 'last: 5'", top,
              top > 1 ? "everyone" : "the best two"));
    }
    if (first < 0.5)
      settings_.warn("first", "ranks count from 1, so this means 1; for a share, write 0.1*NP");
    if (last && *last < 0.5)
      settings_.warn("last", "ranks count from 1, so this means 1; for a share, use 'top'");
    const auto size = static_cast<double>(program.run().seats);
    const double end = std::min(last.value_or(failed.value),
                                pool.archive == nullptr ? std::max(top * size, 2.0) : failed.value);
    if (program.run().restarts == 0 && std::round(first) > std::max(std::round(end), 1.0)) {
      settings_.warn(
          "first",
          fmt::format(
              "this is beyond the last rank allowed, {:.0f}, so the donor has one rank only", end));
    }
    if (!pool.has_population || pool.archive == nullptr || pool.takes_best) return;
    const bool stays_in_population =
        top * (1 + program.settings().real("archive")) <= 1 || (last && *last <= size);
    if (stays_in_population && (last || constant_in(pool.top))) return;
    for (const char* key : {"top", "first", "last"}) {
      if (!settings_.is_set(key)) continue;
      settings_.warn(key,
                     "with 'from: both' the archive follows the population in no order of value; "
                     "it has ranks with 'from: archive'");
    }
  }

  /// At the start of a run, as far as the formula needs nothing else.
  bool has_negative_weight(const Run& run) const try {
    Preview preview(run, run.seats);
    define_rank(preview.program());
    const Value* weights = preview.program().compile(*settings_.formulas("weight")[0]);
    preview.program().evaluate({0, run.seats});
    return std::ranges::any_of(weights->numbers, [](double weight) { return weight < 0; });
  } catch (const std::invalid_argument&) {
    return false;
  }

  void warn_of_negative_weight() {
    if (std::exchange(has_warned_of_sign_, true)) return;
    settings_.warn(
        "weight",
        "this is negative for some ranks, which counts as 0; if that is meant, write max(..., 0)");
  }

  const std::vector<double>* weigh(TrialProgram& program) {
    BatchProgram& ranks = ranks_.emplace(
        program.run(), program.lanes(), &program,
        "a weight may use the rank k, and numbers that are the same for the whole generation");
    define_rank(ranks);
    const Value* weights = ranks.compile_key(settings_, "weight", Want::number);
    if (weights->shape != Shape::column) return nullptr;
    sums_.resize(program.lanes() + 1);
    program.step_once([this, &program, weights] {
      ranks_->evaluate({0, program.group().size()});
      for (std::size_t k = 0; k < program.group().size(); ++k) {
        const double weight = (*weights)[k];
        if (!std::isfinite(weight)) warning_.warn();
        if (weight < 0) warn_of_negative_weight();
        sums_[k + 1] = sums_[k] + (std::isfinite(weight) ? std::max(weight, 0.0) : 0);
      }
    });
    return &sums_;
  }

  const Settings& settings_;
  WarnOnce warning_;
  bool has_warned_of_sign_ = false;
  std::optional<BatchProgram> ranks_;
  std::vector<double> sums_;
};

const Export<DeclaredDonor> declared_donor;

}  // namespace
}  // namespace deft::formulas
