#include "core/formulas/programs/trial_program.hpp"

#include <deft/shared.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <stdexcept>

#include "core/formulas/donors/drawing.hpp"
#include "core/formulas/programs/scope.hpp"

namespace deft::formulas {

std::vector<Parameter> TrialProgram::parameters_with_donors(std::vector<Parameter> own) {
  own.push_back(where());
  own.push_back(parameter::donors("names for individuals that each trial draws"));
  for (Parameter& each : Archive::parameters("1")) own.push_back(std::move(each));
  return own;
}

TrialProgram::TrialProgram(const Settings& settings, const Run& run, Role role, bool chooses)
    : TrialProgram(settings, run, role, chooses, shared<Common>(run)) {}

TrialProgram::TrialProgram(const Settings& settings, const Run& run, Role role, bool chooses,
                           std::shared_ptr<Common> common)
    : PopulationProgram(run, run.seats, outer_of(role, run, *common), ""),
      settings_(settings),
      role_(role),
      step_(2 * static_cast<int>(role) + (chooses ? 0 : 1)),
      common_(std::move(common)),
      may_keep_archive_(!chooses && (role == Role::mutation || role == Role::crossover)),
      first_archive_(shared<FirstArchive>(run)),
      declared_(shared<Declared>(run)) {
  if (role == Role::adaptation) common_->adaptation = this;
  define_run_numbers();
  define_population(HiddenBy::strategy);
  define_places();
  define_points();
  define_numbers();
  if (role == Role::mutation && may_keep_archive_ && shared<Declared>(run)->wanted_archive &&
      first_archive_->archive == nullptr)
    archive_in_use();
}

PopulationProgram* TrialProgram::outer_of(Role role, const Run& run, const Common& common) {
  if (role == Role::strategy) return nullptr;
  return role != Role::adaptation && common.adaptation != nullptr ? common.adaptation
                                                                  : enclosing_program(run);
}

void TrialProgram::define_points() {
  define_target(
      [this] {
        Value* x = make(Shape::member);
        step([this, out = x->members.data()](Lanes lanes) {
          const Member* members = group().members().data();
          const Positions targets = brood_->targets;
          for (std::size_t k = 0; k < lanes.count; ++k) out[lanes.first + k] = members + targets[k];
        });
        return x;
      },
      HiddenBy::strategy);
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
  define("A", Shape::single, [this] {
    return single([this] {
      const Archive* archive = archive_ ? &*archive_ : first_archive_->archive;
      return archive != nullptr ? real(archive->members().size()) : 0;
    });
  });
  const auto control = [this](const char* name, double Control::*which) {
    define(name, Shape::column, [this, name, which] {
      if (role_ == Role::strategy) {
        throw std::invalid_argument(
            std::string("'") + name +
            "' is drawn after the strategy's names; use it under the `where` of a part");
      }
      return column([this, which](std::size_t k) { return brood_->controls[k - first_].*which; });
    });
  };
  control("F", &Control::F);
  control("CR", &Control::CR);
  define("j_rand", Shape::column, [this] { return random_coordinate(); });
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
        own = std::make_shared<Drawing>(*this, DonorKeys{.others = distinct_})](Lanes lanes) {
    if (!draws.shares_members()) return own->one_each(lanes, donors->members.data());
    for (std::size_t k = lanes.first; k < lanes.end(); ++k) {
      donors->members[k] =
          &group()[draws.member(number, k, target_of(k), group().size(), run().random)];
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

// The least number goes to the best target. A Group of the numbers sorts them quickly.
Value* TrialProgram::sorted(Value* numbers) {
  Value* value = make(Shape::column);
  step([this, numbers, value, drawn = std::make_shared<Group>(lanes()),
        places = std::vector<std::size_t>(lanes() + 1)](Lanes lanes) mutable {
    const auto ranks = group().ranks();
    places.assign(ranks.size() + 1, 0);  // by rank: where its trials' numbers begin
    drawn->clear();
    for (std::size_t k = lanes.first; k < lanes.end(); ++k) {
      drawn->add({{}, {nan_last((*numbers)[k])}});
      ++places[ranks[target_of(k)] + 1];
    }
    std::partial_sum(places.begin(), places.end(), places.begin());
    const Positions rising = drawn->ranking();
    for (std::size_t k = lanes.first; k < lanes.end(); ++k) {
      value->numbers[k] = (*drawn)[rising[places[ranks[target_of(k)]]++]].fitness.value;
    }
  });
  return value;
}

const Archive* const& TrialProgram::archive_in_use() {
  if (!may_keep_archive_) {
    if (const auto declared = declared_.lock()) declared->wanted_archive = first_archive_;
    return first_archive_->archive;
  }
  if (!archive_) own_archive_ = &archive_.emplace(settings_, run());
  return own_archive_;
}

MemberSet TrialProgram::archive() {
  const Archive* const& archive = archive_in_use();
  const auto append = [&archive](std::size_t, MemberList& list) {
    if (archive != nullptr) append_all(archive->members(), list);
  };
  // The size of another part's archive is not known yet, and few are larger than this.
  return {.append = append,
          .capacity = archive != nullptr ? archive->largest() : 3 * run().seats,
          .has_population = false};
}

// The parts share their lanes. With immediate updating an earlier part may have seen the group
// before the winners took their seats, and its members become those that sit there now. An
// adaptation only passes them on, since the strategy's names may be worked out after it.
Value* TrialProgram::import(Value* value) {
  if (value->shape != Shape::member || !run().immediate || role_ == Role::adaptation) return value;
  return like(value, member([this, value, from = outer_population()](std::size_t k) {
                const std::size_t position = from->position_of(value->members[k]);
                return position < group().size() ? &group()[position] : value->members[k];
              }));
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
  look_at(brood.group);
  const Lanes taken{first_, brood.size()};
  const bool is_first = std::exchange(generation_, now) != now;
  is_retry_ = !is_first && first_ < sampled_;
  if (!is_retry_) sampled_ = taken.end();
  // A repair may run twice for one trial.
  if (role_ != Role::repair) common_->draws.begin_part(taken, attempts_seen_);
  evaluate(taken, is_first && prepared_in_ != now);
  return taken;
}

// One lane is worked out for a stand-in trial, and is overwritten by the first real one.
void TrialProgram::prepare(const Group& group, Positions candidates) {
  const Brood stand_in{group, candidates.first(1), candidates.first(1), {}, {}};
  brood_ = &stand_in;
  first_ = 0;
  prepared_in_ = run().generation;
  look_at(group);
  common_->draws.begin_generation();
  evaluate({0, 1});
  brood_ = nullptr;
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
    if (run().gauges != nullptr && role_ <= Role::adaptation) note_means(trials);
    for (const auto& rule : rules) rule.second->learn(outcome.own.first(trials), controls);
  }
  if (archive_) archive_->observe(outcome);
}

void TrialProgram::note_means(std::size_t trials) {
  for (const auto& rule : rules) {
    if (!is_compiled(rule.first)) continue;
    const Value& value = *named(rule.first);
    if (!value.is_number() || value.shape == Shape::constant) continue;
    if (rule.first == "F" || rule.first == "CR") continue;  // the host notes these
    double sum = 0;
    for (std::size_t k = 0; k < trials; ++k) sum += value[k];
    run().gauges->note(rule.first, sum / static_cast<double>(trials));
  }
}

}  // namespace deft::formulas
