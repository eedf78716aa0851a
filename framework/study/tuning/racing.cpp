#include "study/tuning/racing.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include "host/primitives/seed.hpp"
#include "study/analysis/significance.hpp"
#include "study/tuning/drawing.hpp"

namespace deft {
namespace {

// How far new candidates stray from their parents, in the second race and in the last.
constexpr double first_spread = 0.25;
constexpr double last_spread = 0.06;
constexpr std::size_t most_entrants = 1000;

struct Entrant {
  Candidate candidate;
  std::map<std::size_t, double> errors{};  ///< by case
  double mean_rank = 0;
};

class Racing {
 public:
  Racing(const Tuning& tuning, CaseRunner& runner)
      : random_(derive_seed(tuning.seed(), "racing")),
        tuning_(tuning),
        runner_(runner),
        elites_(2 + static_cast<std::size_t>(std::log2(tuning.space().knobs().size()))),
        races_(std::clamp<std::size_t>(tuning.effort() / (8 * tuning.first_test()), 1, elites_)) {}

  Design run(const std::function<void(const RaceReport&)>& report) {
    for (std::size_t number = 0; number < races_; ++number) {
      const std::size_t allowance = (tuning_.effort() - runner_.spent()) / (races_ - number);
      const std::string leader = field_.empty() ? "" : field_.front().candidate.digest;
      const std::size_t room = allowance / std::max(2 * tuning_.first_test(), cases_ / 2 + 1);
      enter(number, std::clamp<std::size_t>(room, 2, most_entrants));
      const std::size_t entrants = field_.size();
      const std::size_t cases = hold_race(
          runner_.spent() + allowance, number + 1 < races_ ? 2 * tuning_.first_test() : allowance);
      if (report) {
        report({number + 1, entrants, cases, field_.size(), field_[0].candidate.digest != leader});
      }
      field_.resize(std::min(field_.size(), elites_));
    }
    return field_.front().candidate.design;
  }

 private:
  void enter(std::size_t race, std::size_t count) {
    const DesignSpace& space = tuning_.space();
    const std::size_t parents = field_.size();
    const double way =
        races_ > 2 ? (static_cast<double>(race) - 1) / static_cast<double>(races_ - 2) : 0;
    const double spread = first_spread * std::pow(last_spread / first_spread, way);
    Design start;
    for (const Knob& knob : space.knobs()) start.push_back(knob.start);
    bool is_first = race == 0;
    const auto draw = [&] {
      if (std::exchange(is_first, false)) return start;
      if (parents == 0) {
        return random_.uniform() < 0.5 ? draw_uniformly(space, random_)
                                       : draw_near(space, start, first_spread, random_);
      }
      const std::size_t rank = random_.below(parents);
      const Design& parent = field_[std::min(rank, random_.below(parents + 1))].candidate.design;
      return draw_near(space, parent, spread, random_);
    };
    // A small space may have no more candidates that are new.
    for (std::size_t tries = 0; field_.size() < parents + count && tries < 10 * count; ++tries) {
      Candidate candidate;
      draw_workable(draw, [&](const Design& design) { candidate = tuning_.candidate(design); });
      if (tried_.insert(candidate.digest).second) field_.push_back({std::move(candidate)});
    }
  }

  /// A few new cases, then those that the elites have seen, then more new ones.
  std::size_t case_at(std::size_t step, const std::vector<std::size_t>& old) const {
    const std::size_t fresh = (tuning_.first_test() + 1) / 2;
    if (step >= fresh + old.size()) return step;
    return step < fresh ? old.size() + step : old[step - fresh];
  }

  /// Leaves the survivors in the field, best first, and returns the number of cases that they ran.
  /// `more_cases` keeps those few enough for the newcomers of later races to catch up.
  std::size_t hold_race(std::size_t spend_until, std::size_t more_cases) {
    std::vector<std::size_t> old(cases_);
    std::iota(old.begin(), old.end(), 0);
    random_.shuffle(std::span(old));
    std::vector<std::size_t> done;
    const std::size_t goal = old.size() + tuning_.first_test();
    while (field_.size() > 1 && done.size() < goal + more_cases) {
      const std::size_t next = case_at(done.size(), old);
      if (!run_case(next, spend_until)) break;
      done.push_back(next);
      cases_ = std::max(cases_, next + 1);
      const std::vector<Sample> rows = sort_by_rank(done);
      if (done.size() < tuning_.first_test()) continue;
      drop_losers(rows);
      thin_out(done.size(), goal, spend_until - runner_.spent());
    }
    return done.size();
  }

  /// Returns false, and runs nothing, if that would cost too much.
  bool run_case(std::size_t number, std::size_t spend_until) {
    std::vector<CaseRunner::Entry> entries;
    for (const Entrant& entrant : field_) {
      if (!entrant.errors.contains(number)) entries.push_back({&entrant.candidate, number});
    }
    if (runner_.spent() + entries.size() > spend_until) return false;
    const std::vector<double> errors = runner_.errors_of(entries);
    auto error = errors.begin();
    for (Entrant& entrant : field_) {
      if (!entrant.errors.contains(number)) entrant.errors[number] = *error++;
    }
    return true;
  }

  /// Returns a row of errors for each case.
  std::vector<Sample> sort_by_rank(const std::vector<std::size_t>& cases) {
    std::vector<Sample> rows;
    for (const std::size_t number : cases) {
      Sample& row = rows.emplace_back();
      for (const Entrant& entrant : field_) row.push_back(entrant.errors.at(number));
    }
    const std::vector<double> ranks = mean_ranks(rows);
    for (std::size_t i = 0; i < ranks.size(); ++i) field_[i].mean_rank = ranks[i];
    std::stable_sort(field_.begin(), field_.end(),
                     [](const Entrant& a, const Entrant& b) { return a.mean_rank < b.mean_rank; });
    return rows;
  }

  /// An elite stays until the others have run as many cases as it has.
  void drop_losers(const std::vector<Sample>& rows) {
    if (field_.size() < 2 || !friedman(rows).significant()) return;
    const double best = field_.front().mean_rank;
    const std::size_t size = field_.size();
    std::erase_if(field_, [&](const Entrant& entrant) {
      return entrant.errors.size() <= rows.size() &&
             rank_difference(entrant.mean_rank - best, size, rows.size()).significant();
    });
  }

  /// Where the tests leave more newcomers than the allowance can take through the elites' cases,
  /// the last of them go too. Early on, it is enough to afford twice the cases so far.
  void thin_out(std::size_t done, std::size_t goal, std::size_t runs_left) {
    if (done >= goal) return;
    const std::size_t stretch = std::min(goal - done, 2 * done);
    std::size_t room = std::max<std::size_t>(1, runs_left / stretch);
    std::vector<Entrant> kept;
    for (Entrant& entrant : field_) {
      const bool is_elite = entrant.errors.size() > done;
      if (is_elite || room > 0) kept.push_back(std::move(entrant));
      if (!is_elite && room > 0) --room;
    }
    field_ = std::move(kept);
  }

  Random random_;
  const Tuning& tuning_;
  CaseRunner& runner_;
  std::size_t elites_;
  std::size_t races_;
  std::vector<Entrant> field_;
  std::set<std::string> tried_;
  std::size_t cases_ = 0;  // that any candidate has run
};

}  // namespace

Design race(const Tuning& tuning, CaseRunner& runner,
            const std::function<void(const RaceReport&)>& report) {
  return Racing(tuning, runner).run(report);
}

}  // namespace deft
