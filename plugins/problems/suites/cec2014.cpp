#include <deft/plugin.hpp>
#include <deft/rulebook.hpp>

#include <array>

#include "problems/suites/names.hpp"
#include "problems/suites/recipe.hpp"

namespace deft::suites {
namespace {

std::vector<Recipe> recipes_2014() {
  using enum Base;
  // clang-format off
  const Shape f17{{schwefel, 3}, {rastrigin, 3}, {elliptic, 4}};
  const Shape f18{{bent_cigar, 3}, {hgbat, 3}, {rastrigin, 4}};
  const Shape f19{{griewank, 2}, {weierstrass, 2}, {rosenbrock, 3}, {schaffer_f6, 3}};
  const Shape f20{{hgbat, 2}, {discus, 2}, {grie_rosen, 3}, {rastrigin, 3}};
  const Shape f21{{schaffer_f6, 1}, {hgbat, 2}, {rosenbrock, 2}, {schwefel, 2}, {elliptic, 3}};
  const Shape f22{{katsuura, 1}, {happy_cat, 2}, {grie_rosen, 2}, {schwefel, 2}, {ackley, 3}};
  return {
      /*  1 */ plain(elliptic), plain(bent_cigar), plain(discus), plain(rosenbrock), plain(ackley),
      /*  6 */ plain(weierstrass), plain(griewank), plain(unrotated(rastrigin)), plain(rastrigin),
      /* 10 */ plain(unrotated(schwefel)), plain(schwefel), plain(katsuura), plain(happy_cat),
      /* 14 */ plain(hgbat), plain(grie_rosen), plain(schaffer_f6),
      /* 17 */ plain(f17), plain(f18), plain(f19), plain(f20), plain(f21), plain(f22),
      /* 23 */ {{rosenbrock, 1, 10}, {elliptic, 1e-6, 20}, {bent_cigar, 1e-26, 30},
                {discus, 1e-6, 40}, {unrotated(elliptic), 1e-6, 50}},
      /* 24 */ {{unrotated(schwefel), 1, 20}, {rastrigin, 1, 20}, {hgbat, 1, 20}},
      /* 25 */ {{schwefel, 0.25, 10}, {rastrigin, 1, 30}, {elliptic, 1e-7, 50}},
      /* 26 */ {{schwefel, 0.25, 10}, {happy_cat, 1, 10}, {elliptic, 1e-7, 10},
                {weierstrass, 2.5, 10}, {griewank, 10, 10}},
      /* 27 */ {{hgbat, 10, 10}, {rastrigin, 10, 10}, {schwefel, 2.5, 10}, {weierstrass, 25, 20},
                {elliptic, 1e-6, 20}},
      /* 28 */ {{grie_rosen, 2.5, 10}, {happy_cat, 10, 20}, {schwefel, 2.5, 30},
                {schaffer_f6, 5e-4, 40}, {elliptic, 1e-6, 50}},
      /* 29 */ {{f17, 1, 10}, {f18, 1, 30}, {f19, 1, 50}},
      /* 30 */ {{f20, 1, 10}, {f21, 1, 30}, {f22, 1, 50}},
  };
  // clang-format on
}

class Cec2014 final : public Suite, public Rulebook, public FunctionNames {
 public:
  static Description describe() {
    return {"cec2014", "The 30 functions of the CEC 2014 competition.",
            "Liang, Qu and Suganthan, Technical Report 201311, Zhengzhou University, 2013"};
  }

  std::size_t functions() const override { return recipes_.size(); }

  std::string name_of(std::size_t function) const override {
    // clang-format off
    constexpr std::array names{
        "elliptic", "bent cigar", "discus", "Rosenbrock", "Ackley", "Weierstrass", "Griewank",
        "unrotated Rastrigin", "Rastrigin", "unrotated Schwefel", "Schwefel", "Katsuura",
        "HappyCat", "HGBat", "Griewank-Rosenbrock", "Schaffer F6"};
    // clang-format on
    return name_in_suite(function, names, 6);
  }

  std::string category(std::size_t function) const override {
    if (function <= 3) return "unimodal";
    if (function <= 16) return "multimodal";
    if (function <= 22) return "hybrid";
    return "composition";
  }

  std::optional<DataSource> data_source() const override {
    return DataSource{
        "https://raw.githubusercontent.com/P-N-Suganthan/CEC2014/"
        "98488087d590c29aaded9978ccfe2a356d10dd63/cec14-c-code.zip",
        "1a210560398ca7a50be6adf1e5e90602222519ef23b6e31aba8847e109761876",
        "1ef3db97432383d90ee07fa8d48e36fc032a817831e334bb8537c8f3785f4e03"};
  }

  std::vector<std::size_t> dimensions(std::size_t /*function*/) const override {
    return {10, 30, 50, 100};
  }
  Rules rules(std::size_t /*dimension*/) const override { return {.timing = {.function = 18}}; }

  std::unique_ptr<Problem> problem(const ProblemRequest& request) const override {
    return make_problem(numbered(recipes_, request.function),
                        {describe().name, {10, 20, 30, 50, 100}, {2}}, request);
  }

 private:
  std::vector<Recipe> recipes_ = recipes_2014();
};

const Export<Cec2014> cec2014_part;

}  // namespace
}  // namespace deft::suites
