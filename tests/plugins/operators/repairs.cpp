#include <doctest/doctest.h>

#include <algorithm>
#include <limits>

#include "support/distribution.hpp"
#include "support/workbench.hpp"

namespace deft::test {
namespace {

/// The trial of member 0, which is (1, 0, …), in the box [−10, 10].
std::vector<double> repaired(Workbench& bench, Repair& repair) {
  const std::vector<double> trial{12,
                                  -14,
                                  45,
                                  10,
                                  -10,
                                  0.1,
                                  std::numeric_limits<double>::infinity(),
                                  std::numeric_limits<double>::quiet_NaN(),
                                  -31};
  std::copy(trial.begin(), trial.end(), bench.points[0].begin());
  repair.repair(bench.brood());
  return bench.point(0);
}

TEST_CASE("each repair is its formula, and leaves alone what is inside") {
  Workbench bench(9);
  using Values = std::vector<double>;
  CHECK(repaired(bench, *bench.make<Repair>("clip")) ==
        Values{10, -10, 10, 10, -10, 0.1, 10, -10, -10});
  CHECK(repaired(bench, *bench.make<Repair>("midpoint")) ==
        Values{5.5, -5, 5, 10, -10, 0.1, 5, -5, -5});
  CHECK(repaired(bench, *bench.make<Repair>("reflect")) ==
        Values{8, -6, -10, 10, -10, 0.1, -10, -10, 10});

  const auto redraw = bench.make<Repair>("random");
  Values drawn;
  for (int round = 0; round < 2000; ++round) {
    const Values x = repaired(bench, *redraw);
    REQUIRE(Values(x.begin() + 3, x.begin() + 6) == Values{10, -10, 0.1});
    drawn.insert(drawn.end(), {x[0], x[1], x[2], x[6], x[7], x[8]});
  }
  CHECK(follows(drawn, [](double x) { return (x + 10) / 20; }));
}

}  // namespace
}  // namespace deft::test
