#include <deft/conductor.hpp>
#include <deft/plugin.hpp>

#include <algorithm>
#include <memory>
#include <vector>

#include "compositions/whole_algorithms/progress.hpp"

namespace deft {
namespace {

class Islands final : public Conductor {
 public:
  static Description describe() {
    return {.name = "islands",
            .summary =
                "Whole algorithms run side by side, on equal budgets, and now and then send copies "
                "of members to their neighbours.",
            .parameters = {
                parameter::algorithms("one for each island"),
                parameter::integer("copies", "1", {1, 1000}, "how often that list is repeated"),
                parameter::choice(
                    "topology", {"ring", "star", "full"},
                    "each sends to the next; the first trades with all others; or all with all"),
                parameter::integer("every", "20", {1, 1e15}, "generations between migrations"),
                parameter::integer(
                    "migrants", "1", {0, 1e7},
                    "how many leave an island; newcomers take half of a population at most"),
                parameter::choice("leave", {"best", "random"}, "who is copied"),
                parameter::choice("replace", {"worst", "random"},
                                  "the worst, if the newcomer is better; or any but the best")}};
  }

  Islands(const Settings& settings, const Run& run)
      : Conductor(settings),
        run_(run),
        every_(settings.count("every")),
        migrants_(settings.count("migrants")),
        is_ring_(settings.is("topology", "ring")),
        is_full_(settings.is("topology", "full")),
        leave_at_random_(settings.is("leave", "random")),
        replace_at_random_(settings.is("replace", "random")),
        islands_(size() * settings.count("copies")),
        points_(0, run.dimension) {
    if (migrants_ == 0)
      settings.warn_if_set({"topology", "leave", "replace"}, "there are no migrants");
    if (islands_.size() == 1)
      settings.warn_if_set({"topology", "migrants", "leave", "replace"},
                           "there is only one island");
    if (islands_.size() == 2)
      settings.warn_if_set({"topology"}, "two islands can only trade with each other");
  }

  std::span<Subrun* const> next() override {
    if (std::all_of(islands_.begin(), islands_.end(), has_ended)) found();
    const auto is_due = [&](const Island& island) {
      const std::size_t now = has_ended(island) ? 0 : island.child->run().generation;
      return now < island.migrated_at || now - island.migrated_at >= every_ || has_ended(island);
    };
    const bool can_migrate = islands_.size() > 1 && migrants_ > 0;
    if (can_migrate && std::all_of(islands_.begin(), islands_.end(), is_due)) migrate();
    turn_.clear();
    for (const Island& island : islands_) {
      if (!has_ended(island)) turn_.push_back(island.child.get());
    }
    return turn_;
  }

 private:
  struct Island {
    std::unique_ptr<Subrun> child;  ///< null if no budget was left for this island
    std::size_t migrated_at = 0;    ///< a restart sets the generation back
  };

  static bool has_ended(const Island& island) { return !island.child || island.child->spent(); }

  void found() {
    const std::size_t left = left_of(run_);
    for (std::size_t i = 0; i < std::min(islands_.size(), left); ++i) {
      const std::size_t budget = (left + islands_.size() - 1 - i) / islands_.size();
      islands_[i] = {start(i % size(), budget)};
    }
  }

  bool sends(std::size_t from, std::size_t to) const {
    if (from == to) return false;
    if (is_ring_) return to == (from + 1) % islands_.size();
    return is_full_ || from == 0 || to == 0;
  }

  // All emigrants leave before any of them arrives.
  void migrate() {
    list_emigrants();
    for (std::size_t to = 0; to < islands_.size(); ++to) {
      if (has_ended(islands_[to])) continue;
      arrivals_.clear();
      std::copy_if(emigrants_.begin(), emigrants_.end(), std::back_inserter(arrivals_),
                   [&](const Member& emigrant) { return sends(emigrant.seat, to); });
      receive(*islands_[to].child);
      islands_[to].migrated_at = islands_[to].child->run().generation;
    }
  }

  /// Lists the emigrants, best first. Each has its island's number in place of a seat.
  void list_emigrants() {
    emigrants_.clear();
    for (std::size_t from = 0; from < islands_.size() && islands_[from].child; ++from) {
      list_members(*islands_[from].child, members_);
      if (leave_at_random_) run_.random.shuffle(std::span(members_));
      for (std::size_t k = 0; k < std::min(migrants_, members_.size()); ++k) {
        emigrants_.push_back({members_[k].x, members_[k].fitness, from});
      }
    }
    std::stable_sort(emigrants_.begin(), emigrants_.end(),
                     [](auto& a, auto& b) { return a.fitness < b.fitness; });
    points_.resize(emigrants_.size());
    for (std::size_t k = 0; k < emigrants_.size(); ++k) {
      assign(points_[k], emigrants_[k].x);
      emigrants_[k].x = Point(points_[k]);
    }
  }

  // An emigrant whose fitness the island has already is most likely a duplicate, and stays out.
  void receive(Subrun& island) {
    list_members(island, members_);
    if (members_.empty()) return;
    if (replace_at_random_) run_.random.shuffle(std::span(members_).subspan(1));
    auto victim = members_.rbegin();
    const auto last =
        victim + static_cast<std::ptrdiff_t>(std::max<std::size_t>(members_.size() / 2, 1));
    for (const Member& arrival : arrivals_) {
      const auto is_twin = [&](const Member& member) { return member.fitness == arrival.fitness; };
      if (victim == last) return;
      if (std::any_of(members_.begin(), members_.end(), is_twin)) continue;
      if ((!replace_at_random_ || members_.size() == 1) && victim->fitness < arrival.fitness)
        return;
      island.admit(arrival, victim->seat);
      (victim++)->fitness = arrival.fitness;
    }
  }

  const Run& run_;
  std::size_t every_;
  std::size_t migrants_;
  bool is_ring_;
  bool is_full_;
  bool leave_at_random_;
  bool replace_at_random_;
  std::vector<Island> islands_;
  std::vector<Subrun*> turn_;
  std::vector<Member> members_;
  std::vector<Member> emigrants_;
  std::vector<Member> arrivals_;
  Matrix points_;  // the emigrants' points
};

const Export<Islands> islands;

}  // namespace
}  // namespace deft
