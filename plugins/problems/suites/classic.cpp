#include <deft/plugin.hpp>

#include <array>
#include <string>
#include <utility>

#include "common/references.hpp"
#include "problems/suites/instance.hpp"

namespace deft::suites {
namespace {

struct Function {
  Base base;
  Box box;
  double offset = 0;
  double optimum = 0;
};

constexpr Box within(double limit) { return {-limit, limit}; }

constexpr std::array<Function, 32> table{{
    {Base::sphere, within(100)},
    {Base::elliptic, within(100)},
    {Base::bent_cigar, within(100)},
    {Base::schwefel_12, within(100)},
    {Base::schwefel_222, within(10)},  // 5
    {Base::schwefel_221, within(100)},
    {Base::power_sum_from_squares, within(100)},
    {Base::sum_of_squares, within(10)},
    {Base::discus, within(100)},
    {Base::different_powers, within(100)},  // 10
    {Base::exponential, within(1), 0, -1},
    {Base::zakharov_unweighted, {-5, 10}},
    {Base::sphere, within(100), 0.5},  // the paper's "step", which is not rounded
    {Base::quartic, within(1.28)},
    {Base::rosenbrock, within(30)},  // 15
    {Base::griewank, within(600)},
    {Base::rastrigin, within(5.12)},
    {Base::alpine, within(100)},
    {Base::bohachevsky, within(100)},
    {Base::salomon, within(100)},  // 20
    {Base::schaffer_2, within(100)},
    {Base::ackley, within(32)},
    {Base::weierstrass, within(0.5)},
    {Base::katsuura, within(100)},
    {Base::happy_cat, within(100)},  // 25
    {Base::hgbat, within(100)},
    {Base::schaffer_f6, within(0.5)},
    {Base::schaffer_f6, within(5)},
    {Base::grie_rosen, within(5.12)},
    {Base::step_rastrigin, within(10)},  // 30
    {Base::levy_montalvo_1, within(10)},
    {Base::levy_montalvo_2, within(5)},
}};

class Classic final : public Suite, public FunctionNames {
 public:
  static Description describe() {
    return {"classic",
            "32 textbook functions, centred on the origin unless an instance moves them.",
            references::rhrmde};
  }

  std::size_t functions() const override { return table.size(); }

  std::string name_of(std::size_t function) const override {
    // clang-format off
    constexpr std::array names{
        "sphere", "elliptic", "bent cigar", "Schwefel 1.2", "Schwefel 2.22", "Schwefel 2.21",
        "sum of powers", "sum of squares", "discus", "different powers", "exponential", "Zakharov",
        "step", "noisy quartic", "Rosenbrock", "Griewank", "Rastrigin", "Alpine", "Bohachevsky",
        "Salomon", "Schaffer 2", "Ackley", "Weierstrass", "Katsuura", "HappyCat", "HGBat",
        "Schaffer F6", "expanded Schaffer", "Griewank-Rosenbrock", "step Rastrigin",
        "Levy-Montalvo 1", "Levy-Montalvo 2"};
    // clang-format on
    return names.at(function - 1);
  }

  std::string category(std::size_t function) const override {
    return function <= 14 ? "unimodal" : "multimodal";
  }

  std::unique_ptr<Problem> problem(const ProblemRequest& request) const override {
    const Function& function = table.at(request.function - 1);
    Vector shift(request.dimension);
    if (request.instance) {
      shift = generated_instance(describe().name, request)
                  ->shift(std::to_string(request.function), 0, function.box);
    }
    Landscape landscape{{simple(function.base, shift, {}, 1, function.offset)}};
    if (function.base == Base::quartic) {
      landscape.noise = Landscape::Noise::additive;
      landscape.noise_level = 1;
    }
    return std::make_unique<Benchmark>(std::move(landscape), function.box, request.dimension,
                                       function.optimum);
  }
};

const Export<Classic> classic_part;

}  // namespace
}  // namespace deft::suites
