#include <deft/plugin.hpp>
#include <deft/rulebook.hpp>

#include <array>

#include "problems/suites/names.hpp"
#include "problems/suites/recipe.hpp"

namespace deft::suites {
namespace {

std::vector<Recipe> recipes_2017() {
  using enum Base;
  // clang-format off
  const Shape f11{{zakharov, 2}, {rosenbrock, 4}, {rastrigin, 4}};
  const Shape f12{{elliptic, 3}, {schwefel, 3}, {bent_cigar, 4}};
  const Shape f13{{bent_cigar, 3}, {rosenbrock, 3}, {lunacek, 4}};
  const Shape f14{{elliptic, 2}, {ackley, 2}, {schaffer_f7, 2}, {rastrigin, 4}};
  const Shape f15{{bent_cigar, 2}, {hgbat, 2}, {rastrigin, 3}, {rosenbrock, 3}};
  const Shape f16{{schaffer_f6, 2}, {hgbat, 2}, {rosenbrock, 3}, {schwefel, 3}};
  const Shape f17{{katsuura, 1}, {ackley, 2}, {grie_rosen, 2}, {schwefel, 2}, {rastrigin, 3}};
  const Shape f18{{elliptic, 2}, {ackley, 2}, {rastrigin, 2}, {hgbat, 2}, {discus, 2}};
  const Shape f19{{bent_cigar, 2}, {rastrigin, 2}, {grie_rosen, 2}, {weierstrass, 2},
                  {schaffer_f6, 2}};
  const Shape f20{{hgbat, 1}, {katsuura, 1}, {ackley, 2}, {rastrigin, 2}, {schwefel, 2},
                  {schaffer_f7, 2}};
  return {
      /*  1 */ plain(bent_cigar), plain(power_sum), plain(zakharov), plain(rosenbrock),
      /*  5 */ plain(rastrigin), plain(unrotated(schaffer_f7)), plain(lunacek), plain(rastrigin),
      /*  9 */ plain(levy), plain(schwefel),
      /* 11 */ plain(f11), plain(f12), plain(f13), plain(f14), plain(f15),
      /* 16 */ plain(f16), plain(f17), plain(f18), plain(f19), plain(f20),
      /* 21 */ {{rosenbrock, 1, 10}, {elliptic, 1e-6, 20}, {rastrigin, 1, 30}},
      /* 22 */ {{rastrigin, 1, 10}, {griewank, 10, 20}, {schwefel, 1, 30}},
      /* 23 */ {{rosenbrock, 1, 10}, {ackley, 10, 20}, {schwefel, 1, 30}, {rastrigin, 1, 40}},
      /* 24 */ {{ackley, 10, 10}, {elliptic, 1e-6, 20}, {griewank, 10, 30}, {rastrigin, 1, 40}},
      /* 25 */ {{rastrigin, 10, 10}, {happy_cat, 1, 20}, {ackley, 10, 30}, {discus, 1e-6, 40},
                {rosenbrock, 1, 50}},
      /* 26 */ {{schaffer_f6, 5e-4, 10}, {schwefel, 1, 20}, {griewank, 10, 20},
                {rosenbrock, 1, 30}, {rastrigin, 10, 40}},
      /* 27 */ {{hgbat, 10, 10}, {rastrigin, 10, 20}, {schwefel, 2.5, 30}, {bent_cigar, 1e-26, 40},
                {elliptic, 1e-6, 50}, {schaffer_f6, 5e-4, 60}},
      /* 28 */ {{ackley, 10, 10}, {griewank, 10, 20}, {discus, 1e-6, 30}, {rosenbrock, 1, 40},
                {happy_cat, 1, 50}, {schaffer_f6, 5e-4, 60}},
      /* 29 */ {{f15, 1, 10}, {f16, 1, 30}, {f17, 1, 50}},
      /* 30 */ {{f15, 1, 10}, {f18, 1, 30}, {f19, 1, 50}},
  };
  // clang-format on
}

class Cec2017 final : public Suite, public Rulebook, public FunctionNames {
 public:
  static Description describe() {
    return {"cec2017",
            "The 30 functions of the CEC 2017 competition; the withdrawn F2 only if listed.",
            "Awad, Ali, Suganthan, Liang and Qu, Nanyang Technological University, 2016"};
  }

  std::size_t functions() const override { return recipes_.size(); }
  bool by_default(std::size_t function) const override { return function != 2; }

  std::string name_of(std::size_t function) const override {
    // clang-format off
    constexpr std::array names{
        "bent cigar", "sum of powers", "Zakharov", "Rosenbrock", "Rastrigin", "Schaffer F7",
        "Lunacek", "step Rastrigin", "Levy", "Schwefel"};
    // clang-format on
    return name_in_suite(function, names, 10);
  }

  std::string category(std::size_t function) const override {
    if (function <= 3) return "unimodal";
    if (function <= 10) return "multimodal";
    if (function <= 20) return "hybrid";
    return "composition";
  }

  std::optional<DataSource> data_source() const override {
    return DataSource{
        "https://raw.githubusercontent.com/P-N-Suganthan/CEC2017-BoundContrained/"
        "2c54cad22f015e803edb09ea86d4c961f5bab644/CEC17_fast_pow-C++.zip",
        "51e7f55dc5cddf263ec128771dee1db6a2d0e2816b3d650160eb51960f269a1e",
        "21938637316f41c80359f52f6a13a08517d7c8110ff16483f4258c44bfd44587"};
  }

  std::vector<std::size_t> dimensions(std::size_t /*function*/) const override {
    return {10, 30, 50, 100};
  }
  Rules rules(std::size_t /*dimension*/) const override { return {.timing = {.function = 18}}; }

  std::unique_ptr<Problem> problem(const ProblemRequest& request) const override {
    return make_problem(numbered(recipes_, request.function),
                        {describe().name, {10, 30, 50, 100}, {2, 20}}, request);
  }

 private:
  std::vector<Recipe> recipes_ = recipes_2017();
};

const Export<Cec2017> cec2017_part;

}  // namespace
}  // namespace deft::suites
