#include "study/experiment/trial_recorder.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <numeric>
#include <set>

#include "study/analysis/real.hpp"
#include "study/experiment/recorder.hpp"

namespace deft {
namespace {

template <class Row>
Recording recording_of(const std::vector<Row>& rows) {
  Recording recording{Row::kind, std::vector<double>(rows.size() * sizeof(Row) / sizeof(double))};
  if (!rows.empty()) std::memcpy(recording.numbers.data(), rows.data(), rows.size() * sizeof(Row));
  return recording;
}

/// A strategy that has no F and CR leaves them at 0.
bool has_controls(const Control& control) {
  return (control.F != 0 || control.CR != 0) && std::isfinite(control.F + control.CR);
}

/// The centre of the value's cell. A cell includes its upper end, so that 1 is not alone in one.
double centre_of_cell(double value) {
  constexpr double cells = 1 / ControlsRow::cell;
  const double upper = value == 0 ? 1 : std::ceil(std::clamp(value, -10.0, 10.0) * cells);
  return (upper - 0.5) / cells;
}

std::size_t seats_in(const Group& population) {
  return std::ranges::max(population.members(), {}, &Member::seat).seat + 1;
}

}  // namespace

TrialRecorder::TrialRecorder(const Algorithm& algorithm, std::size_t budget,
                             std::vector<std::string> kinds)
    : kinds_(std::move(kinds)), budget_(budget) {
  for (const std::string& child : algorithm.children) {
    std::size_t parent = parents_.empty() ? no_child : parents_.size() - 1;
    while (parent != no_child && !child.starts_with(algorithm.children[parent] + '.'))
      parent = parents_[parent];
    parents_.push_back(parent);
  }
}

bool TrialRecorder::wants(const char* kind) const {
  return std::ranges::find(kinds_, kind) != kinds_.end();
}

std::size_t TrialRecorder::period() const {
  return (evaluations_ * gauge_samples / budget_ + 1) * budget_ / gauge_samples;
}

void TrialRecorder::see(const SelectedGeneration& generation) {
  ++generation_;
  if (wants(RanksRow::kind) || wants(ControlsByRankRow::kind))
    rank_members(generation.population.group());
  if (wants(ControlsRow::kind)) count_controls(generation);
  if (wants(RanksRow::kind)) count_ranks(generation);
  if (wants(ControlsByRankRow::kind)) sum_controls_by_rank(generation);
  if (wants(IndividualsRow::kind)) count_children(generation);
  if (wants(PathRow::kind)) extend_path(generation);
}

// The group's own ranking is not asked for, so that recording cannot disturb the run.
void TrialRecorder::rank_members(const Group& population) {
  std::vector<std::size_t> order(population.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, [&](std::size_t a, std::size_t b) {
    return population[a].fitness < population[b].fitness;
  });
  ranks_by_seat_.assign(seats_in(population), 0);
  for (std::size_t rank = 0; rank < order.size(); ++rank)
    ranks_by_seat_[population[order[rank]].seat] = rank;
  best_ = std::min(best_, population[order.front()].fitness);
}

void TrialRecorder::count_controls(const SelectedGeneration& generation) {
  const Population& population = generation.population;
  std::vector<std::size_t> trials_by_seat(seats_in(population.group()));
  for (const Trial& trial : generation.trials) {
    if (population.has(trial.target->seat)) ++trials_by_seat[trial.target->seat];
  }
  for (std::size_t k = 0; k < generation.trials.size(); ++k) {
    if (!has_controls(generation.controls[k])) continue;
    const double F = centre_of_cell(generation.controls[k].F);
    const double CR = centre_of_cell(generation.controls[k].CR);
    ControlsRow& row = controls_.try_emplace({F, CR}, ControlsRow{F, CR, 0, 0, 0}).first->second;
    ++row.trials;
    const Trial& trial = generation.trials[k];
    if (!population.is_improved_by(trial)) continue;
    ++row.successes;
    const std::size_t seat = trial.target->seat;
    if (population.has(seat) && trials_by_seat[seat] > 1) ++row.successes_among_several;
  }
}

void TrialRecorder::count_ranks(const SelectedGeneration& generation) {
  while (ranks_.size() < generation.population.group().size())
    ranks_.push_back({real(ranks_.size() + 1), 0, 0, 0});
  for (const Trial& trial : generation.trials) {
    const bool is_best = trial.fitness < best_;
    if (is_best) best_ = trial.fitness;
    if (!generation.population.has(trial.target->seat)) continue;
    RanksRow& row = ranks_[ranks_by_seat_[trial.target->seat]];
    ++row.trials;
    if (generation.population.is_improved_by(trial)) ++row.successes;
    if (is_best) ++row.improvements;
  }
}

void TrialRecorder::sum_controls_by_rank(const SelectedGeneration& generation) {
  std::vector<ControlSums>& by_rank = controls_by_rank_[period()];
  by_rank.resize(std::max(by_rank.size(), generation.population.group().size()));
  for (std::size_t k = 0; k < generation.trials.size(); ++k) {
    const Control& control = generation.controls[k];
    const std::size_t seat = generation.trials[k].target->seat;
    if (!has_controls(control) || !generation.population.has(seat)) continue;
    auto& [trials, sum] = by_rank[ranks_by_seat_[seat]];
    ++trials;
    sum = {sum.F + control.F, sum.CR + control.CR};
  }
}

void TrialRecorder::count_children(const SelectedGeneration& generation) {
  std::set<std::array<std::size_t, 3>> present;
  for (std::size_t k = 0; k < generation.trials.size(); ++k) {
    const std::size_t seat = generation.trials[k].target->seat;
    if (seat >= IndividualsRow::followed) continue;
    for (std::size_t child = generation.makers[k]; child != no_child; child = parents_[child])
      present.insert({period(), seat, child});
  }
  for (const auto& key : present) ++generations_[key];
}

void TrialRecorder::extend_path(const SelectedGeneration& generation) {
  for (std::size_t k = 0; k < generation.trials.size() && path_.size() < PathRow::most; ++k) {
    const Trial& trial = generation.trials[k];
    if (trial.target->seat != 0) continue;
    const auto members = generation.population.group().members();
    const Member& best = *std::ranges::min_element(members, std::less(), &Member::fitness);
    const std::size_t child = generation.makers[k];
    path_.push_back({real(generation_), child == no_child ? -1 : real(child), trial.x[0],
                     trial.target->x[0], best.x[0]});
  }
}

std::vector<Recording> TrialRecorder::finish() const {
  std::vector<ControlsRow> controls;
  controls.reserve(controls_.size());
  for (const auto& cell : controls_) controls.push_back(cell.second);
  std::vector<ControlsByRankRow> means;
  for (const auto& [evaluations, by_rank] : controls_by_rank_) {
    for (std::size_t rank = 0; rank < by_rank.size(); ++rank) {
      const auto& [trials, sum] = by_rank[rank];
      if (trials > 0)
        means.push_back({real(evaluations), real(rank + 1), sum.F / trials, sum.CR / trials});
    }
  }
  std::vector<IndividualsRow> individuals;
  individuals.reserve(generations_.size());
  for (const auto& [key, count] : generations_)
    individuals.push_back({real(key[0]), real(key[1] + 1), real(key[2]), count});
  std::vector all{recording_of(controls), recording_of(ranks_), recording_of(means),
                  recording_of(individuals), recording_of(path_)};
  std::erase_if(all, [&](const Recording& each) { return !wants(each.kind.c_str()); });
  std::ranges::sort(all, {}, &Recording::kind);
  return all;
}

}  // namespace deft
