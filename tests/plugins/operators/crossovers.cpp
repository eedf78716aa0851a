#include <doctest/doctest.h>

#include <algorithm>

#include "support/distribution.hpp"
#include "support/workbench.hpp"

namespace deft::test {
namespace {

constexpr std::size_t dimension = 11;
constexpr double mark = 7;

/// For many trials, which coordinates came from the mutant. All others must be the target's.
std::vector<std::vector<bool>> masks_of(const std::string& yaml, double CR) {
  Workbench bench(dimension);
  const auto crossover = bench.make<Crossover>(yaml);
  for (Control& control : bench.controls) control.CR = CR;
  std::vector<std::vector<bool>> masks;
  std::size_t strangers = 0;
  for (int round = 0; round < 1000; ++round) {
    bench.fill_points(mark);
    crossover->cross(bench.brood());
    for (std::size_t k = 0; k < dimension; ++k) {
      auto& mask = masks.emplace_back();
      for (std::size_t j = 0; j < dimension; ++j) {
        mask.push_back(bench.points[k][j] == mark);
        if (!mask.back() && bench.points[k][j] != bench.group[k].x[j]) ++strangers;
      }
    }
  }
  CHECK(strangers == 0);
  return masks;
}

std::size_t taken(const std::vector<bool>& mask) {
  return static_cast<std::size_t>(std::count(mask.begin(), mask.end(), true));
}

void check_each_coordinate(const std::vector<std::vector<bool>>& masks, double probability) {
  for (std::size_t j = 0; j < dimension; ++j) {
    const auto hits =
        std::count_if(masks.begin(), masks.end(), [&](auto& mask) { return mask[j]; });
    CHECK(
        about_as_likely(static_cast<double>(hits), static_cast<double>(masks.size()), probability));
  }
}

TEST_CASE("with CR = 0 exactly one coordinate is forced, and with CR = 1 all are taken") {
  for (const char* yaml : {"binomial", "exponential", "{type: eigen, probability: 0}"}) {
    const auto masks = masks_of(yaml, 0);
    CHECK(std::all_of(masks.begin(), masks.end(), [](auto& mask) { return taken(mask) == 1; }));
    check_each_coordinate(masks, 1.0 / dimension);
    check_each_coordinate(masks_of(yaml, 1), 1);
  }
  check_each_coordinate(masks_of("none", 0), 1);
}

TEST_CASE("binomial crossover takes coordinates independently, with probability CR") {
  const auto masks = masks_of("binomial", 0.3);
  check_each_coordinate(masks, 0.3 + 0.7 / dimension);
  const auto only_forced =
      std::count_if(masks.begin(), masks.end(), [](auto& mask) { return taken(mask) == 1; });
  CHECK(about_as_likely(static_cast<double>(only_forced), static_cast<double>(masks.size()),
                        std::pow(0.7, dimension - 1)));
}

TEST_CASE("exponential crossover takes one cyclic run of geometric length") {
  std::vector<double> lengths;
  for (const auto& mask : masks_of("exponential", 0.8)) {
    std::size_t starts = 0;
    for (std::size_t j = 0; j < dimension; ++j)
      starts += !mask[j] && mask[(j + 1) % dimension] ? 1U : 0U;
    REQUIRE(starts <= 1);
    lengths.push_back(static_cast<double>(taken(mask)));
  }
  CHECK(follows(lengths,
                [](double n) { return n >= dimension ? 1 : 1 - std::pow(0.8, std::floor(n)); }));
}

TEST_CASE("eigen crossover with CR = 0 steps along one principal axis") {
  Workbench bench(4);
  Matrix members(4, 4);
  for (std::size_t i = 0; i < 4; ++i) {  // ±3(1, 1) and ±(1, −1), moved off the origin
    const double sign = i % 2 == 0 ? 1 : -1;
    members[i][0] = 5 + sign * (i < 2 ? 3 : 1);
    members[i][1] = sign * (i < 2 ? 3 : -1);
    bench.group.replace(i, {Point(members[i]), {1}, i});
  }
  const auto crossover = bench.make<Crossover>("eigen");
  for (Control& control : bench.controls) control.CR = 0;
  int along = 0;
  int across = 0;
  for (int round = 0; round < 400; ++round) {
    bench.fill_points(0);
    bench.points[0][0] = 8 + 3;  // the step (3, 1) is 2(1, 1) + (1, −1)
    bench.points[0][1] = 3 + 1;
    crossover->cross(bench.brood());
    const auto stepped = [&](double x, double y) {
      return std::hypot(bench.points[0][0] - 8 - x, bench.points[0][1] - 3 - y) < 1e-12;
    };
    REQUIRE((stepped(2, 2) || stepped(1, -1) || stepped(0, 0)));
    along += stepped(2, 2) ? 1 : 0;
    across += stepped(1, -1) ? 1 : 0;
  }
  CHECK(about_as_likely(along, 400, 0.25));
  CHECK(about_as_likely(across, 400, 0.25));
}

TEST_CASE("realised-binomial reports the share that it took, and can perturb the rest") {
  for (const bool perturbs : {false, true}) {
    Workbench bench(19);
    bench.fill_points(5);
    bench.make<Crossover>(perturbs ? "{type: realised-binomial, perturb: 1}" : "realised-binomial")
        ->cross(bench.brood());
    for (std::size_t k = 0; k < 19; ++k) {
      std::size_t taken = 0;
      std::size_t kept = 0;
      for (std::size_t j = 0; j < 19; ++j) {
        taken += bench.points[k][j] == 5 ? 1U : 0U;
        kept += bench.points[k][j] == bench.group[k].x[j] ? 1U : 0U;
      }
      CHECK(19 * bench.controls[k].CR == doctest::Approx(static_cast<double>(taken)));
      CHECK(kept == (perturbs ? 0 : 19 - taken));
    }
  }
}

}  // namespace
}  // namespace deft::test
