// The mutations that are guided by the best member of the group.
#include "common/references.hpp"
#include "core/operators/donor_mutation.hpp"

namespace deft {
namespace {

Point best_of(const Group& group) { return group[group.ranking().front()].x; }

class BestOne final : public DonorMutation {
 public:
  static Description describe() {
    return {"best/1", "v = best + F(a - b)", references::de, 3, parameters()};
  }

  using DonorMutation::DonorMutation;

  void mutate(const Brood& brood) override {
    each_mutant(brood, [best = best_of(brood.group)](Point, double F, Donors& donors) {
      const Point a = donors.member_or_archived();
      const Point b = donors.member_or_archived();
      return best + F * (a - b);
    });
  }
};

class BestTwo final : public DonorMutation {
 public:
  static Description describe() {
    return {"best/2", "v = best + F(a - b) + F(c - d)", references::de, 5, parameters()};
  }

  using DonorMutation::DonorMutation;

  void mutate(const Brood& brood) override {
    each_mutant(brood, [best = best_of(brood.group)](Point, double F, Donors& donors) {
      const Point a = donors.member_or_archived();
      const Point b = donors.member_or_archived();
      const Point c = donors.member_or_archived();
      const Point d = donors.member_or_archived();
      return best + F * (a - b) + F * (c - d);
    });
  }
};

class CurrentToBest final : public DonorMutation {
 public:
  static Description describe() {
    return {"current-to-best/1", "v = x + F(best - x) + F(a - b)", "", 3, parameters()};
  }

  using DonorMutation::DonorMutation;

  void mutate(const Brood& brood) override {
    each_mutant(brood, [best = best_of(brood.group)](Point x, double F, Donors& donors) {
      const Point a = donors.member_or_archived();
      const Point b = donors.member_or_archived();
      return x + F * (best - x) + F * (a - b);
    });
  }
};

class CurrentToBestTwo final : public DonorMutation {
 public:
  static Description describe() {
    return {"current-to-best/2", "v = x + F(best - x) + F(a - b) + F(c - d)", references::sade, 5,
            parameters()};
  }

  using DonorMutation::DonorMutation;

  void mutate(const Brood& brood) override {
    each_mutant(brood, [best = best_of(brood.group)](Point x, double F, Donors& donors) {
      const Point a = donors.member_or_archived();
      const Point b = donors.member_or_archived();
      const Point c = donors.member_or_archived();
      const Point d = donors.member_or_archived();
      return x + F * (best - x) + F * (a - b) + F * (c - d);
    });
  }
};

class RandToBest final : public DonorMutation {
 public:
  static Description describe() {
    return {"rand-to-best/1", "v = a + F(best - a) + F(b - c)", "", 4, parameters()};
  }

  using DonorMutation::DonorMutation;

  void mutate(const Brood& brood) override {
    each_mutant(brood, [best = best_of(brood.group)](Point, double F, Donors& donors) {
      const Point a = donors.member();
      const Point b = donors.member_or_archived();
      const Point c = donors.member_or_archived();
      return a + F * (best - a) + F * (b - c);
    });
  }
};

const Export<BestOne> best_one;
const Export<BestTwo> best_two;
const Export<CurrentToBest> current_to_best;
const Export<CurrentToBestTwo> current_to_best_two;
const Export<RandToBest> rand_to_best;

}  // namespace
}  // namespace deft
