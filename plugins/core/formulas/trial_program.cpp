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

TrialProgram::TrialProgram(const Settings& settings, const Run& run, Role role, bool chooses)
    : TrialProgram(settings, run, role, chooses, shared<Common>(run)) {}

TrialProgram::TrialProgram(const Settings& settings, const Run& run, Role role, bool chooses,
                           std::shared_ptr<Common> common)
    : BatchProgram(run, run.seats, role == Role::adaptation ? nullptr : common->adaptation,
                   "of the adaptation's names, only numbers carry over to the other parts"),
      settings_(settings),
      role_(role),
      step_(2 * static_cast<int>(role) + (chooses ? 0 : 1)),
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
  define("lower", Shape::point, everywhere(run().bounds.start_lower()));
  define("upper", Shape::point, everywhere(run().bounds.start_upper()));
  define("centroid", Shape::point, [this] { return centroid(); });
  define("x", Shape::member, [this] {
    Value* x = make(Shape::member);
    step([this, out = x->members.data()](Lanes lanes) {
      const Member* members = group().members().data();
      const Positions targets = brood_->targets;
      for (std::size_t k = 0; k < lanes.count; ++k) out[lanes.first + k] = members + targets[k];
    });
    return x;
  });
  define("best", Shape::member, [this] {
    Value* best = make(Shape::member);
    step([this, out = best->members.data()](Lanes lanes) {
      std::fill_n(out + lanes.first, lanes.count, &group()[group().ranking().front()]);
    });
    return best;
  });
  for (std::size_t number = 0; number < SharedDraws::members; ++number) {
    define('r' + std::to_string(number + 1), Shape::member,
           [this, number] { return random_member(number); });
  }
  if (role_ < Role::crossover) return;
  define("v", Shape::point, [this] {
    return rows(Shape::point, [this](std::size_t k) { return brood_->points[k - first_].data(); });
  });
}

void TrialProgram::define_numbers() {
  define("NP", Shape::single,
         [this] { return single([this] { return static_cast<double>(group().size()); }); });
  define("A", Shape::single, [this] {
    return single([this, first = shared<FirstArchive>(run())] {
      const Archive* archive = archive_ ? &*archive_ : first->archive;
      return archive != nullptr ? static_cast<double>(archive->members().size()) : 0;
    });
  });
  define("F", Shape::column, [this] {
    return column([this](std::size_t k) { return brood_->controls[k - first_].F; });
  });
  define("CR", Shape::column, [this] {
    return column([this](std::size_t k) { return brood_->controls[k - first_].CR; });
  });
  define("j", Shape::coordinates, [this] {
    std::vector<double> counting(padded(run().dimension));
    std::iota(counting.data(), counting.data() + run().dimension, 1.0);
    return rows(Shape::coordinates, [counting](std::size_t) { return counting.data(); });
  });
  define("j_rand", Shape::column, [this] { return random_coordinate(); });
  define(
      "f", 1, 1,
      [](BatchProgram& program, Arguments arguments) {
        require(arguments[0], Want::member);
        return program.column([y = arguments[0], &bias = program.run().bias](std::size_t k) {
          return y->members[k]->fitness.value + bias;
        });
      },
      Reach::with_individuals);
  define(
      "rank", 1, 1,
      [this](BatchProgram& /*program*/, Arguments arguments) {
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
      },
      Reach::nowhere);
  define(
      "sorted", 1, 1,
      [this](BatchProgram& /*program*/, Arguments arguments) {
        require(arguments[0], Want::number);
        return sorted(as_column(arguments[0]));
      },
      Reach::nowhere);
}

Value* TrialProgram::random_member(std::size_t number) {
  SharedDraws& draws = common_->draws;
  draws.add_member(number, step_, lanes());
  if (draws.shares_members()) settings_.need(draws.members_in_use() + 1);
  if (distinct_.empty()) distinct_.push_back(named("x"));
  Value* donors = make(Shape::member);
  step([this, &draws, number, donors,
        own = drawing(*this, {.others = distinct_}, donors)](Lanes lanes) {
    if (!draws.shares_members()) return own(lanes);
    for (std::size_t k = lanes.first; k < lanes.end(); ++k) {
      donors->members[k] =
          &group()[draws.member(number, k, target(k), group().size(), run().random)];
    }
  });
  return distinct_.emplace_back(donors);
}

Value* TrialProgram::random_coordinate() {
  common_->draws.add_coordinate(step_, lanes());
  return column([&draws = common_->draws, &random = run().random,
                 dimension = run().dimension](std::size_t k) {
    return static_cast<double>(1 + (draws.shares_coordinate()
                                        ? draws.coordinate(k, dimension, random)
                                        : random.below(dimension)));
  });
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

std::span<const std::size_t> TrialProgram::archive_ranking() {
  const std::span<const Member> members = archive().members();
  if (std::exchange(archive_ranked_in_, run().generation) == run().generation)
    return archive_ranking_;
  archive_ranking_.resize(members.size());
  std::iota(archive_ranking_.begin(), archive_ranking_.end(), 0);
  std::ranges::sort(archive_ranking_, [&](std::size_t a, std::size_t b) {
    return members[a].fitness < members[b].fitness ||
           (!(members[b].fitness < members[a].fitness) && a < b);
  });
  return archive_ranking_;
}

// The draws are made again all the same, so that the others do not depend on what is kept.
void TrialProgram::on_defined(const std::string& name, Value* value) {
  if (role_ != Role::adaptation || value->shape != Shape::column) return;
  step([this, name, numbers = value->numbers.data(),
        first = std::vector<double>(lanes())](Lanes lanes) mutable {
    if (!is_retry_) {
      std::copy_n(numbers + lanes.first, lanes.count, first.data() + lanes.first);
    } else if (kept_in_retry_.contains(name)) {
      std::copy_n(first.data() + lanes.first, lanes.count, numbers + lanes.first);
    }
  });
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
  if (std::exchange(common_->generation, now) != now) {
    common_->targets = brood.targets;
    common_->draws.begin_generation();
  }
  const std::size_t* start = common_->targets.data();
  const std::size_t* given = brood.targets.data();
  const auto bytes =
      reinterpret_cast<std::uintptr_t>(given) - reinterpret_cast<std::uintptr_t>(start);
  first_ = bytes / sizeof(std::size_t);
  if (first_ + brood.size() > lanes()) first_ = 0;
  brood_ = &brood;
  const Lanes taken{first_, brood.size()};
  const bool afresh = std::exchange(generation_, now) != now;
  is_retry_ = !afresh && first_ < sampled_;
  if (!is_retry_) sampled_ = taken.end();
  // A repair may run twice for one trial.
  if (role_ != Role::repair) common_->draws.begin_part(taken, attempts_seen_);
  evaluate(taken, afresh);
  return taken;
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
