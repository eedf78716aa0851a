#include <deft/plugin.hpp>
#include <deft/rulebook.hpp>

#include <array>
#include <map>

#include "problems/suites/names.hpp"
#include "problems/suites/powers_of_dimension.hpp"
#include "problems/suites/recipe.hpp"

namespace deft::suites {
namespace {

std::vector<FunctionSpec> specs_2022() {
  using enum Base;
  Shape centred_levy(levy);
  centred_levy.offset = 1;
  // clang-format off
  return {
      {plain(zakharov), 1, 300},
      {plain(rosenbrock), 2, 400},
      {plain(unrotated(schaffer_f7)), 3, 600},
      {plain(rastrigin), 4, 800},
      {plain(centred_levy), 5, 900},
      {plain({{bent_cigar, 4}, {hgbat, 4}, {rastrigin, 2}}), 6, 1800},
      {plain({{hgbat, 1}, {katsuura, 2}, {ackley, 2}, {rastrigin, 2}, {schwefel, 1},
              {schaffer_f7, 2}}), 7, 2000},
      {plain({{katsuura, 3}, {happy_cat, 2}, {grie_rosen, 2}, {schwefel, 1}, {ackley, 2}}),
       8, 2200},
      {{{rosenbrock, 1, 10, 0}, {elliptic, 1e-6, 20, 200}, {bent_cigar, 1e-26, 30, 300},
        {discus, 1e-6, 40, 100}, {unrotated(elliptic), 1e-6, 50, 400}}, 9, 2300},
      {{{unrotated(schwefel), 1, 20, 0}, {rastrigin, 1, 10, 200}, {hgbat, 1, 10, 100}}, 10, 2400},
      {{{schaffer_f6, 5e-4, 20, 0}, {schwefel, 1, 20, 200}, {griewank, 10, 30, 300},
        {rosenbrock, 1, 30, 400}, {rastrigin, 10, 20, 200}}, 11, 2600},
      {{{hgbat, 10, 10, 0}, {rastrigin, 10, 20, 300}, {schwefel, 2.5, 30, 500},
        {bent_cigar, 1e-26, 40, 100}, {elliptic, 1e-6, 50, 400}, {schaffer_f6, 5e-4, 60, 200}},
       12, 2700},
  };
  // clang-format on
}

class Cec2022 final : public Suite, public Rulebook, public FunctionNames {
 public:
  static Description describe() {
    return {"cec2022", "The 12 functions of the CEC 2022 competition.",
            "Kumar, Price, Mohamed, Hadi and Suganthan, technical report, December 2021"};
  }

  std::size_t functions() const override { return specs_.size(); }

  std::string name_of(std::size_t function) const override {
    // clang-format off
    constexpr std::array names{
        "Zakharov", "Rosenbrock", "Schaffer F7", "step Rastrigin", "Levy"};
    // clang-format on
    return name_in_suite(function, names, 3);
  }

  std::string category(std::size_t function) const override {
    if (function == 1) return "unimodal";
    if (function <= 5) return "multimodal";
    if (function <= 8) return "hybrid";
    return "composition";
  }

  std::optional<DataSource> data_source() const override {
    return DataSource{
        "https://raw.githubusercontent.com/P-N-Suganthan/2022-SO-BO/"
        "de20505283b76ec6bf17a2e8fc6052e655830691/CEC2022.zip",
        "dd46b9efcfe79253c1dc0cb0f09c7f0ed0e24d5eb235ee14ca09be29f7def626",
        "a4c10be64feacb9a7b075413671ae436910adde67ffb663f0bf3a7886ab547ef"};
  }

  bool reads(const std::string& file) const override { return is_read(file, specs_, edition_); }

  std::vector<std::size_t> dimensions(std::size_t /*function*/) const override {
    return edition_.dimensions;
  }

  Rules rules(std::size_t dimension) const override {
    const std::map<std::size_t, std::size_t> budgets{{10, 200'000}, {20, 1'000'000}};
    return {.budget = budgets.contains(dimension) ? budgets.at(dimension) : 0,
            .runs = 30,
            .ranking = Rules::Ranking::by_runs,
            .timing = {.function = 1, .passes = 200'000}};
  }

  std::vector<std::size_t> checkpoints(std::size_t dimension, std::size_t budget) const override {
    return powers_of_dimension(dimension, budget);
  }

  std::unique_ptr<Problem> problem(const ProblemRequest& request) const override {
    return make_problem(specs_.at(request.function - 1), edition_, request);
  }

 private:
  std::vector<FunctionSpec> specs_ = specs_2022();
  Edition edition_{describe().name, {10, 20}};
};

const Export<Cec2022> cec2022_part;

}  // namespace
}  // namespace deft::suites
