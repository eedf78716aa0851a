// The numbers behind the plots.
#include <doctest/doctest.h>

#include <numeric>
#include <set>

#include "study/analysis/dynamics.hpp"
#include "study/report/chart.hpp"
#include "study/report/escape.hpp"
#include "support/fixtures.hpp"

namespace deft::test {
namespace {

TEST_CASE("a logarithmic axis gives zero a place below every positive value") {
  const Axis axis = Axis::logarithmic({0, 1e-8, 1e4, failed.value});
  CHECK(axis.share(0) < axis.gap());
  CHECK(axis.share(1e-8) > axis.gap());
  CHECK(axis.share(1e-2) == doctest::Approx((axis.share(1e-8) + 1) / 2));
  CHECK(axis.share(failed.value) == 1);
  CHECK(axis.ticks().front().label == "0");
  CHECK(axis.ticks().at(1).label == "10⁻⁸");
  CHECK(Axis::logarithmic({1, 100}).gap() == 0);
  CHECK(Axis::logarithmic({20, 21}).share(21) == doctest::Approx(1));
  CHECK(Axis::logarithmic({20, 21}).ticks().size() >= 3);
}

TEST_CASE("a linear axis has round ticks, also around a single value") {
  CHECK(Axis::linear(0, 300'000).ticks().back().label == "300k");
  CHECK(Axis::linear(200, 200).share(200) == doctest::Approx(0.5));
  CHECK(Axis::linear(200, 200).ticks().size() >= 2);
}

TEST_CASE("no two pens look alike without their colours") {
  std::set<std::pair<std::string, std::size_t>> looks;
  for (std::size_t i = 0; i < pens; ++i) {
    const Pen pen = pen_for(i);
    looks.emplace(pen.dashes == nullptr ? "" : pen.dashes, pen.marker);
  }
  CHECK(looks.size() == pens);
}

TEST_CASE("file names stay apart and stay short") {
  CHECK(escape::file_name("..") == "%2E.");
  CHECK(escape::file_name("-rf l-shade") == "%2Drf%20l-shade");
  const std::string long_name(300, 'a');
  CHECK(escape::file_name(long_name).size() < 200);
  CHECK(escape::file_name(long_name) != escape::file_name(long_name + 'b'));
}

TEST_CASE("quartiles, targets and shares come from the traces") {
  const auto store = std::make_shared<Store>(Store::in_memory());
  store->enrol(settings_of(experiment(
                   "{algorithms: [de], runs: 3, budget: 1000, problems: [{suite: classic, "
                   "functions: 1, dimensions: 2}]}")),
               host());
  std::vector<RunResult> runs(3);
  for (std::size_t i = 0; i < runs.size(); ++i) {
    const double last = std::array{0.0, 1.0, 200.0}.at(i);
    runs[i].summary.key = {"de", {"classic", std::nullopt, 2, 1}, i + 1};
    runs[i].summary.evaluations = 1000;
    runs[i].summary.error = last;
    runs[i].details.gauges = {{"F", {{500, last}}}};
    runs[i].details.trace = {{1, 1000}, {500, last}};
    runs[i].details.children = {{"a", {{1000, {900, 0, 5}}}},
                                {"a.b", {{40, {30, 0, 4}}, {1000, {900, 0, 5}}}}};
  }
  store->add(runs);
  const Study study(host(), {{"", store->runs(), store}});
  const Dynamics dynamics = dynamics_of(study, compare(study, {}).panels.at(0), {"de"});

  const auto& spreads = dynamics.functions.at(1).convergence.at("de");
  CHECK(spreads.front().median == 1000);
  CHECK(spreads.back().evaluations == 1000);
  CHECK(spreads.back().lower == 0.5);
  CHECK(spreads.back().upper == 100.5);
  CHECK(spreads.back().mean == 67);
  const auto& times = dynamics.functions.at(1).running_times.at("de");
  CHECK(times.front() == (500 + 500 + 1000) / 2);
  CHECK(times.back() == 500 + 1000 + 1000);
  const auto& readings = dynamics.gauges.at("F").at("de");
  REQUIRE(readings.size() == 1);
  CHECK(readings[0].progress == 0.5);
  CHECK(readings[0].value == 67);
  for (std::size_t i = 0; i < dynamics.times.size(); ++i) {
    CHECK(dynamics.reached.at("de")[i] ==
          doctest::Approx(dynamics.times[i] < 500 ? 0 : (51 + 11 + 0) / 153.0));
  }
  REQUIRE(dynamics.work.at("de").size() == 1);
  const Dynamics::Work& work = dynamics.work.at("de").front();
  CHECK(work.child == "a.b");
  CHECK(work.improvements[0] == 3 * 4);
  CHECK(std::accumulate(work.evaluations.begin(), work.evaluations.end(), 0.0) == 3 * 900);
}

}  // namespace
}  // namespace deft::test
