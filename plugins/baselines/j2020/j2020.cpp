#include <deft/plugin.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "baselines/j2020/nearest_member.hpp"
#include "common/imposed.hpp"

namespace deft {
namespace {

// The last eighth of the group is the small population, and the rest the big one. Each trial is
// selected before the next is made, so a batch has one trial.
class J2020 final : public Strategy {
 public:
  static Description describe() {
    return {.name = "j2020",
            .summary =
                "Two jDE populations in turns: a big one whose trials meet the nearest member, "
                "and a small one that refines the best. It makes one trial at a time.",
            .reference = "Brest, Maučec and Bošković, IEEE CEC 2020",
            .min_population = 32,
            .parameters = {
                parameter::real("tolerance", "1e-12", {0, 1e9},
                                "a population restarts if a quarter is this close to the best"),
                parameter::integer("patience", "ceil(B/10)", {1, 1e15},
                                   "the big one also after this many trials without a new best")}};
  }

  J2020(const Settings& settings, const Run& run)
      : run_(run),
        tolerance_(settings.real("tolerance")),
        patience_(settings.count("patience")),
        controls_(run.seats, first_control),
        words_(padded(run.dimension)),
        trial_(1, run.dimension),
        imposed_(run.seats),
        nearest_(run) {
    renewed_.reserve(run.seats);
  }

  void propose(const Group& group, Positions /*targets*/, Trials& trials) override {
    const std::size_t small = group.size() / 8;
    const std::size_t big = group.size() - small;
    if (step_ >= 2 * big) step_ = 0;
    if (!std::exchange(prepared_, true)) {
      if (step_ == 0 && prepare_big(group, big, trials)) return;
      if (step_ == big && prepare_small(group, big, trials)) return;
    }
    prepared_ = false;
    if (step_ < big) {
      try_big(group, big, step_, trials);
    } else {
      try_small(group, big, big + (step_ - big) % small, trials);
    }
    ++step_;
  }

  void observe(const Outcome& outcome) override {
    const auto first = static_cast<std::size_t>(outcome.own.data() - outcome.all.data());
    for (std::size_t k = 0; k < outcome.own.size(); ++k) {
      const Trial& trial = outcome.own[k];
      if (trial.accepted()) controls_[trial.replaces] = outcome.controls[first + k];
    }
    if (run_.best < best_) age_ = 0;
    best_ = run_.best;
  }

 private:
  static constexpr Control first_control{0.5, 0.9};

  bool prepare_big(const Group& group, std::size_t big, Trials& trials) {
    if (age_ <= patience_ && !is_crowded(group, 0, big)) return false;
    age_ = 0;
    renew(group, 0, big, trials);
    return true;
  }

  /// The best member is copied over the small population's first, at the cost of an evaluation.
  bool prepare_small(const Group& group, std::size_t big, Trials& trials) {
    const std::size_t best = best_in(group, 0, big);
    if (group[best].fitness < group[best_in(group, big, group.size())].fitness) {
      assign(imposed_.add(group, {&big, 1}, trials)[0], group[best].x);
      trials.controls(trials.size() - 1)[0] = controls_[group[big].seat];
      return true;
    }
    if (!is_crowded(group, big, group.size())) return false;
    renew(group, big, group.size(), trials, best_in(group, big, group.size()));
    return true;
  }

  static std::size_t best_in(const Group& group, std::size_t first, std::size_t end) {
    std::size_t best = first;
    for (std::size_t i = first; i < end; ++i) {
      if (group[i].fitness < group[best].fitness) best = i;
    }
    return best;
  }

  bool is_crowded(const Group& group, std::size_t first, std::size_t end) const {
    const Fitness& best = group[best_in(group, 0, group.size())].fitness;
    const auto members = group.members().subspan(first, end - first);
    const auto close = std::count_if(members.begin(), members.end(), [&](const Member& member) {
      return member.fitness.violation == best.violation &&
             member.fitness.value - best.value < tolerance_;
    });
    return static_cast<std::size_t>(close) > std::max<std::size_t>(2, members.size() / 4);
  }

  void renew(const Group& group, std::size_t first, std::size_t end, Trials& trials,
             std::size_t spared = no_seat) {
    renewed_.clear();
    for (std::size_t i = first; i < end; ++i) {
      if (i != spared) renewed_.push_back(i);
    }
    const Rows points = imposed_.add(group, renewed_, trials);
    for (std::size_t k = 0; k < points.size(); ++k) place_anywhere(points[k], run_);
    std::ranges::fill(trials.controls(trials.size() - points.size()), first_control);
  }

  /// The small population lends its first member as a base, and up to three for differences.
  void try_big(const Group& group, std::size_t big, std::size_t parent, Trials& trials) {
    Random& random = run_.random;
    const std::size_t lent = 1 + static_cast<std::size_t>(3 * run_.progress());
    const std::size_t a = random.below(big + 1);
    Distinct donors(random, parent);
    const auto other_than_a = [&] {
      const std::size_t donor = donors.below(big + lent);
      return donor != a ? donor : donors.below(big + lent);
    };
    const std::size_t b = other_than_a();
    const std::size_t c = other_than_a();
    const Control control = vary(group[parent], {0.01, 1.11}, {0, 1});
    build(group[parent].x, group[a].x, group[b].x, group[c].x, control);
    submit(group, nearest_.to(Point(trial_[0]), group, big), control, trials);
    ++age_;
  }

  void try_small(const Group& group, std::size_t big, std::size_t parent, Trials& trials) {
    Distinct donors(run_.random, parent - big);
    const Point a = group[big + donors.below(group.size() - big)].x;
    const Point b = group[big + donors.below(group.size() - big)].x;
    const Point c = group[big + donors.below(group.size() - big)].x;
    const Control control = vary(group[parent], {0.17, 1.27}, {0.1, 0.8});
    build(group[parent].x, a, b, c, control);
    submit(group, parent, control, trials);
  }

  Control vary(const Member& parent, Range F, Range CR) const {
    Random& random = run_.random;
    Control control = controls_[parent.seat];
    if (random.uniform() < 0.1) control.F = random.uniform(F.least, F.most);
    if (random.uniform() < 0.1) control.CR = random.uniform(CR.least, CR.most);
    return control;
  }

  /// rand/1/bin, in a box whose opposite faces are joined.
  void build(Point x, Point a, Point b, Point c, const Control& control) {
    const std::size_t forced = run_.random.below(run_.dimension);
    std::ranges::copy(run_.random.words(run_.dimension), words_.begin());
    const auto v = a + control.F * (b - c);
    const std::span<double> u = trial_[0];
    const auto threshold = static_cast<std::int64_t>(std::ceil(control.CR * 0x1p32));
    words_[forced] = -1;
    vectorised([&] {
      assign(u, Computed([v, x, threshold, drawn = words_.data()](std::size_t j) {
               const double from_mutant = v[j];
               const double from_target = x[j];
               return drawn[j] < threshold ? from_mutant : from_target;
             }));
    });
    if (run_.bounds.contain(trial_.rows())) return;
    for (std::size_t j = 0; j < u.size(); ++j) u[j] = wrapped(u[j], j);
  }

  double wrapped(double y, std::size_t j) const {
    const double lower = run_.bounds.lower()[j];
    const double upper = run_.bounds.upper()[j];
    if (lower <= y && y <= upper) return y;
    const double turns = (y - lower) / (upper - lower);
    return run_.bounds.across(j, turns - std::floor(turns));
  }

  void submit(const Group& group, std::size_t rival, const Control& control, Trials& trials) const {
    assign(trials.add(group, {&rival, 1})[0], Point(trial_[0]));
    trials.controls(trials.size() - 1)[0] = control;
  }

  const Run& run_;
  double tolerance_;
  std::size_t patience_;
  std::vector<Control> controls_;    // by seat
  std::vector<std::int64_t> words_;  // a trial takes the coordinates whose words are below CR
  Matrix trial_;
  Imposed imposed_;
  NearestMember nearest_;
  std::vector<std::size_t> renewed_;
  std::size_t step_ = 0;  // the big population's trials, and then as many of the small one's
  bool prepared_ = false;
  Fitness best_ = failed;
  std::size_t age_ = 0;
};

const Export<J2020> j2020_part;

}  // namespace
}  // namespace deft
