// CEC2020, as the organisers' C program of January 2020 computes it.
#include <deft/plugin.hpp>
#include <deft/rulebook.hpp>

#include <array>
#include <map>
#include <stdexcept>

#include "problems/suites/names.hpp"
#include "problems/suites/powers_of_dimension.hpp"
#include "problems/suites/recipe.hpp"

namespace deft::suites {
namespace {

std::vector<FunctionSpec> specs_2020() {
  using enum Base;
  // clang-format off
  return {
      /*  1 */ {plain(bent_cigar), 1, 100},
      /*  2 */ {plain(schwefel), 2, 1100},
      /*  3 */ {plain(lunacek), 3, 700},
      /*  4 */ {plain(grie_rosen), 7, 1900},
      /*  5 */ {plain({{schwefel, 3}, {rastrigin, 3}, {elliptic, 4}}), 4, 1700},
      /*  6 */ {plain({{schaffer_f6, 2}, {hgbat, 2}, {rosenbrock, 3}, {schwefel, 3}}), 16, 1600},
      /*  7 */ {plain({{schaffer_f6, 1}, {hgbat, 2}, {rosenbrock, 2}, {schwefel, 2},
                       {elliptic, 3}}), 6, 2100},
      /*  8 */ {{{rastrigin, 1, 10}, {griewank, 10, 20}, {schwefel, 1, 30}}, 22, 2200},
      /*  9 */ {{{ackley, 10, 10}, {elliptic, 1e-6, 20}, {griewank, 10, 30}, {rastrigin, 1, 40}},
                24, 2400},
      /* 10 */ {{{rastrigin, 10, 10}, {happy_cat, 1, 20}, {ackley, 10, 30}, {discus, 1e-6, 40},
                 {rosenbrock, 1, 50}}, 25, 2500},
  };
  // clang-format on
}

/// Gives a hybrid's blocks their official lengths where its tenths do not divide the dimension.
void round_blocks(std::vector<Block>& blocks, const ProblemRequest& request) {
  const std::map<std::pair<std::size_t, std::size_t>, std::vector<std::size_t>> lengths{
      {{5, 5}, {1, 2, 2}},  {{6, 5}, {1, 1, 1, 2}},  {{7, 5}, {1, 1, 1, 1, 1}},
      {{5, 15}, {4, 5, 6}}, {{6, 15}, {2, 3, 5, 5}}, {{7, 15}, {1, 3, 3, 3, 5}}};
  const auto found = lengths.find({request.function, request.dimension});
  if (found == lengths.end()) return;
  for (std::size_t k = 0; k < blocks.size(); ++k) blocks[k].share = found->second[k];
}

class Cec2020 final : public Suite, public Rulebook, public FunctionNames {
 public:
  static Description describe() {
    return {"cec2020", "The 10 functions of the CEC 2020 competition, which has very long budgets.",
            "Yue, Price, Suganthan, Liang, Ali, Qu, Awad and Biswas, Technical Report 201911, "
            "Zhengzhou University, 2019"};
  }

  std::size_t functions() const override { return specs_.size(); }

  std::string name_of(std::size_t function) const override {
    // clang-format off
    constexpr std::array names{
        "bent cigar", "Schwefel", "Lunacek", "Griewank-Rosenbrock"};
    // clang-format on
    return name_in_suite(function, names, 3);
  }

  std::string category(std::size_t function) const override {
    if (function == 1) return "unimodal";
    if (function <= 4) return "multimodal";
    if (function <= 7) return "hybrid";
    return "composition";
  }

  std::optional<DataSource> data_source() const override {
    return DataSource{
        "https://raw.githubusercontent.com/P-N-Suganthan/2020-Bound-Constrained-Opt-Benchmark/"
        "d8b4c52f161562cd462e9b3352885e8df6fd2e41/Software.zip",
        "08e4a8eb9dd63efa1d0750397157756240739249203fa4df701c3738ec80b0b2",
        "3e76ebc082d7592589f3bdfcc09e2178b3798795fe9f9db1b954b266d2b38fa9"};
  }

  bool reads(const std::string& file) const override { return is_read(file, specs_, edition_); }

  /// The organisers' revision of 5 January 2020 drops F6 and F7 in dimension 5.
  std::vector<std::size_t> dimensions(std::size_t function) const override {
    const bool lacks_first = function == 6 || function == 7;
    return {edition_.dimensions.begin() + (lacks_first ? 1 : 0), edition_.dimensions.end()};
  }

  Rules rules(std::size_t dimension) const override {
    const std::map<std::size_t, std::size_t> budgets{
        {5, 50'000}, {10, 1'000'000}, {15, 3'000'000}, {20, 10'000'000}};
    return {.budget = budgets.contains(dimension) ? budgets.at(dimension) : 0,
            .runs = 30,
            .ranking = Rules::Ranking::by_errors,
            .weight = static_cast<double>(dimension) / 50,
            .timing = {.function = 1}};
  }

  std::vector<std::size_t> checkpoints(std::size_t dimension, std::size_t budget) const override {
    return powers_of_dimension(dimension, budget);
  }

  std::unique_ptr<Problem> problem(const ProblemRequest& request) const override {
    if (request.function == 7 && request.dimension == 5 && !request.instance) {
      throw std::invalid_argument(
          "cec2020 has no F7 in dimension 5, where the official program gives NaN; leave out "
          "'functions' to get those that exist, or use a generated instance ('instance: 1')");
    }
    FunctionSpec spec = specs_.at(request.function - 1);
    round_blocks(spec.recipe.front().shape.blocks, request);
    return make_problem(spec, edition_, request);
  }

 private:
  std::vector<FunctionSpec> specs_ = specs_2020();
  Edition edition_{describe().name, {5, 10, 15, 20}};
};

const Export<Cec2020> cec2020_part;

}  // namespace
}  // namespace deft::suites
