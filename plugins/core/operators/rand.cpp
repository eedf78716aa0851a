// The mutations that use random donors only.
#include <string>
#include <utility>

#include "common/references.hpp"
#include "core/operators/donor_mutation.hpp"

namespace deft {
namespace {

class RandOne final : public DonorMutation {
 public:
  static Description describe() {
    return {"rand/1", "v = a + F(b - c)", references::de, 4, parameters()};
  }

  using DonorMutation::DonorMutation;

  void mutate(const Brood& brood) override {
    each_mutant(brood, [](Point, double F, Donors& donors) {
      const Point a = donors.member();
      const Point b = donors.member_or_archived();
      const Point c = donors.member_or_archived();
      return a + F * (b - c);
    });
  }
};

/// A mutation with a second factor K.
class TwoFactorMutation : public DonorMutation {
 public:
  static std::vector<Parameter> parameters(std::string default_factor) {
    return DonorMutation::parameters(
        {parameter::real("K", std::move(default_factor), {0, 2},
                         "a number, the trial's F, or uniform in (0, 1)", {"F", "random"})});
  }

  TwoFactorMutation(const Settings& settings, const Run& run)
      : DonorMutation(settings, run),
        is_random_(settings.is("K", "random")),
        follows_F_(settings.is("K", "F")),
        fixed_(is_random_ || follows_F_ ? 0 : settings.real("K")) {}

 protected:
  double factor(double F) const {
    if (is_random_) return random().uniform();
    return follows_F_ ? F : fixed_;
  }

 private:
  bool is_random_;
  bool follows_F_;
  double fixed_;
};

class RandTwo final : public TwoFactorMutation {
 public:
  static Description describe() {
    return {"rand/2", "v = a + K(b - c) + F(d - e)", references::code, 6, parameters("F")};
  }

  using TwoFactorMutation::TwoFactorMutation;

  void mutate(const Brood& brood) override {
    each_mutant(brood, [this](Point, double F, Donors& donors) {
      const Point a = donors.member();
      const Point b = donors.member_or_archived();
      const Point c = donors.member_or_archived();
      const Point d = donors.member_or_archived();
      const Point e = donors.member_or_archived();
      const double K = factor(F);
      return a + K * (b - c) + F * (d - e);
    });
  }
};

class CurrentToRand final : public TwoFactorMutation {
 public:
  static Description describe() {
    return {"current-to-rand/1", "v = x + K(a - x) + F(b - c); usually with no crossover",
            references::code, 4, parameters("random")};
  }

  using TwoFactorMutation::TwoFactorMutation;

  void mutate(const Brood& brood) override {
    each_mutant(brood, [this](Point x, double F, Donors& donors) {
      const Point a = donors.member_or_archived();
      const Point b = donors.member_or_archived();
      const Point c = donors.member_or_archived();
      const double K = factor(F);
      return x + K * (a - x) + F * (b - c);
    });
  }
};

const Export<RandOne> rand_one;
const Export<RandTwo> rand_two;
const Export<CurrentToRand> current_to_rand;

}  // namespace
}  // namespace deft
