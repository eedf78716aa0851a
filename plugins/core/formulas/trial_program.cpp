#include "core/formulas/trial_program.hpp"

#include <deft/shared.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <stdexcept>

#include "core/formulas/donors.hpp"

namespace deft::formulas {

std::vector<Parameter> TrialProgram::parameters_with_donors(std::vector<Parameter> own) {
  own.push_back(where());
  own.push_back(parameter::named<Donor>("donors", "names for individuals that each trial draws"));
  for (Parameter& each : Archive::parameters("1")) own.push_back(std::move(each));
  return own;
}

TrialProgram::TrialProgram(const Settings& settings, const Run& run, Role role)
    : TrialProgram(settings, run, role, shared<Common>(run)) {}

TrialProgram::TrialProgram(const Settings& settings, const Run& run, Role role,
                           std::shared_ptr<Common> common)
    : BatchProgram(run, run.seats, role == Role::adaptation ? nullptr : common->adaptation),
      settings_(settings),
      role_(role),
      common_(std::move(common)) {
  if (role == Role::adaptation) common_->adaptation = this;
  define_points();
  define_numbers();
}

void TrialProgram::define_points() {
  const auto everywhere = [this](Point point) {
    return
        [this, point] { return rows(Shape::point, [point](std::size_t) { return point.data(); }); };
  };
  define("lower", everywhere(run().bounds.start_lower()));
  define("upper", everywhere(run().bounds.start_upper()));
  define("centroid", [this] { return centroid(); });
  define("x", [this] {
    Value* x = make(Shape::member);
    step([this, out = x->members.data()](Lanes lanes) {
      const Member* members = group().members().data();
      const Positions targets = brood_->targets;
      for (std::size_t k = 0; k < lanes.count; ++k) out[lanes.first + k] = members + targets[k];
    });
    return x;
  });
  define("best", [this] {
    Value* best = make(Shape::member);
    step([this, out = best->members.data()](Lanes lanes) {
      std::fill_n(out + lanes.first, lanes.count, &group()[group().ranking().front()]);
    });
    return best;
  });
  for (const char digit : std::string_view("1234567")) {
    define({'r', digit}, [this] { return random_member(); });
  }
  if (role_ < Role::crossover) return;
  define("v", [this] {
    return rows(Shape::point, [this](std::size_t k) { return brood_->points[k - first_].data(); });
  });
}

void TrialProgram::define_numbers() {
  define("NP", [this] { return single([this] { return static_cast<double>(group().size()); }); });
  define("A", [this] {
    return single(
        [this] { return archive_ ? static_cast<double>(archive_->members().size()) : 0; });
  });
  define("F", [this] {
    return column([this](std::size_t k) { return brood_->controls[k - first_].F; });
  });
  define("CR", [this] {
    return column([this](std::size_t k) { return brood_->controls[k - first_].CR; });
  });
  define("j", [this] {
    std::vector<double> counting(padded(run().dimension));
    std::iota(counting.data(), counting.data() + run().dimension, 1.0);
    return rows(Shape::coordinates, [counting](std::size_t) { return counting.data(); });
  });
  define("j_rand", [this] {
    return column([this](std::size_t) {
      return static_cast<double>(1 + run().random.below(run().dimension));
    });
  });
  define("f", 1, 1, [](BatchProgram& program, Arguments arguments) {
    require(arguments[0], Want::member);
    return program.column([y = arguments[0], &bias = program.run().bias](std::size_t k) {
      return y->members[k]->fitness.value + bias;
    });
  });
  const auto on_brood = [this](const BatchProgram& program, const char* word) {
    if (&program != this)
      throw std::invalid_argument(std::string(word) + "(...) is not known here");
  };
  define("rank", 1, 1, [this, on_brood](BatchProgram& program, Arguments arguments) {
    on_brood(program, "rank");
    require(arguments[0], Want::member);
    return column([this, y = arguments[0]](std::size_t k) {
      const auto members = group().members();
      const Member* member = y->members[k];
      const bool is_archived =
          std::less<>()(member, members.data()) || std::less<>()(&members.back(), member);
      if (is_archived) return static_cast<double>(members.size() + 1);
      return static_cast<double>(
          group().ranks()[static_cast<std::size_t>(member - members.data())] + 1);
    });
  });
  define("sorted", 1, 1, [this, on_brood](BatchProgram& program, Arguments arguments) {
    on_brood(program, "sorted");
    require(arguments[0], Want::number);
    return sorted(as_column(arguments[0]));
  });
}

Value* TrialProgram::random_member() {
  if (distinct_.empty()) distinct_.push_back(named("x"));
  return distinct_.emplace_back(draw_donors(*this, {.others = distinct_}));
}

Value* TrialProgram::centroid() {
  const auto sum = std::make_shared<Matrix>(1, run().dimension);
  step_once([this, sum] {
    const std::span<double> mean = (*sum)[0];
    const double share = 1 / static_cast<double>(group().size());
    std::fill(mean.begin(), mean.end(), 0.0);
    vectorised([&] {
      for (const Member& member : group().members()) assign(mean, Point(mean) + share * member.x);
    });
  });
  return rows(Shape::point, [sum](std::size_t) { return (*sum)[0].data(); });
}

// The least number goes to the best target.
Value* TrialProgram::sorted(Value* numbers) {
  Value* value = make(Shape::column);
  step([this, numbers, value, rising = std::vector<double>(lanes()),
        order = std::vector<std::size_t>(lanes())](Lanes lanes) mutable {
    const auto ranks = group().ranks();
    for (std::size_t i = 0; i < lanes.count; ++i) {
      const double number = (*numbers)[lanes.first + i];
      rising[i] = std::fmin(number, failed.value);  // NaN goes last
      order[i] = ranks[target(lanes.first + i)] * lanes.count + i;
    }
    std::sort(rising.data(), rising.data() + lanes.count);
    std::sort(order.data(), order.data() + lanes.count);
    for (std::size_t i = 0; i < lanes.count; ++i) {
      value->numbers[lanes.first + order[i] % lanes.count] = rising[i];
    }
  });
  return value;
}

const Archive& TrialProgram::archive() {
  if (!archive_) archive_.emplace(settings_, run());
  return *archive_;
}

Value* TrialProgram::slot_draw() {
  if (slot_draw_ == nullptr)
    slot_draw_ = column([this](std::size_t) { return run().random.uniform(); });
  return slot_draw_;
}

// Lane k belongs to the strategy's trial k. A brood does not say which trials it has, so this
// relies on the rules in the comment on Brood: the distance from the first brood's targets to this
// one's is the index of its first trial. A brood whose targets lie elsewhere gets the first lanes,
// so a strategy that breaks the rules may mix up trials' numbers, but never reads outside the
// lanes.
Lanes TrialProgram::take(const Brood& brood) {
  const std::size_t now = run().generation;
  if (std::exchange(common_->generation, now) != now) common_->targets = brood.targets;
  const std::size_t* start = common_->targets.data();
  const std::size_t* given = brood.targets.data();
  const auto bytes =
      reinterpret_cast<std::uintptr_t>(given) - reinterpret_cast<std::uintptr_t>(start);
  first_ = bytes / sizeof(std::size_t);
  if (first_ + brood.size() > lanes()) first_ = 0;
  brood_ = &brood;
  evaluate({first_, brood.size()}, std::exchange(generation_, now) != now);
  return {first_, brood.size()};
}

void TrialProgram::observe(const Outcome& outcome) {
  const auto first = static_cast<std::size_t>(outcome.own.data() - outcome.all.data());
  const bool has_controls = !outcome.own.empty() && !outcome.controls.empty();
  observe(outcome, has_controls ? outcome.controls.subspan(first, outcome.own.size())
                                : std::span<const Control>());
}

void TrialProgram::observe(const Outcome& outcome, std::span<const Control> controls) {
  const std::size_t trials = std::min(controls.size(), lanes());
  if (trials > 0 && generation_ == run().generation) {
    if (run().gauges != nullptr && role_ == Role::adaptation) note_means(trials);
    for (const auto& rule : rules) rule.second->learn(outcome.own.first(trials), controls);
  }
  if (archive_) archive_->observe(outcome);
}

void TrialProgram::note_means(std::size_t trials) {
  for (const auto& rule : rules) {
    const Value& value = *named(rule.first);
    if (!value.is_number() || value.shape == Shape::constant) continue;
    if (rule.first == "F" || rule.first == "CR") continue;  // the host notes these
    double sum = 0;
    for (std::size_t k = 0; k < trials; ++k) sum += value[k];
    run().gauges->note(rule.first, sum / static_cast<double>(trials));
  }
}

}  // namespace deft::formulas
