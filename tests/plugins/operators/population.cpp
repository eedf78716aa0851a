#include <doctest/doctest.h>

#include <set>

#include "support/distribution.hpp"
#include "support/workbench.hpp"

namespace deft::test {
namespace {

TEST_CASE("a uniform start fills the box") {
  Workbench bench(100);
  bench.make<Initialisation>("uniform")->place(bench.points.rows(), bench.run.random);
  std::vector<double> all;
  for (std::size_t k = 0; k < 100; ++k)
    all.insert(all.end(), bench.points[k].begin(), bench.points[k].end());
  CHECK(follows(all, [](double x) { return (x + 10) / 20; }));
}

TEST_CASE("a Latin hypercube has one point in each slice, in an order of each coordinate's own") {
  Workbench bench(20);
  bench.make<Initialisation>("latin-hypercube")->place(bench.points.rows(), bench.run.random);
  std::set<std::vector<double>> orders;
  for (std::size_t j = 0; j < 20; ++j) {
    std::vector<double> slices;
    for (std::size_t k = 0; k < 20; ++k) slices.push_back(std::floor(bench.points[k][j]));
    CHECK(std::set(slices.begin(), slices.end()).size() == 20);
    orders.insert(slices);
  }
  CHECK(orders.size() == 20);
}

TEST_CASE("greedy selection seats the best competing trial of each target") {
  Workbench bench(4);
  const auto seats = [&](const char* yaml) {
    std::vector trials{bench.trial(0, 1),  bench.trial(0, 3), bench.trial(0, 2), bench.trial(1, 0),
                       bench.trial(2, -1), bench.trial(3, 5), bench.trial(3, 1)};
    for (Trial& trial : trials) trial.replaces = no_seat;
    trials[5].competes = false;
    bench.make<Selection>(yaml)->select(bench.group, trials);
    std::vector<std::size_t> given;
    given.reserve(trials.size());
    for (const Trial& trial : trials) given.push_back(trial.replaces);
    return given;
  };
  using Seats = std::vector<std::size_t>;
  CHECK(seats("greedy") == Seats{no_seat, 0, no_seat, 1, no_seat, no_seat, 3});
  CHECK(seats("{type: greedy, ties: target}") ==
        Seats{no_seat, 0, no_seat, no_seat, no_seat, no_seat, 3});
}

TEST_CASE("linear reduction rounds N + (4 - N)t") {
  Workbench bench(104);
  const auto sizing = bench.make<Sizing>("linear");
  for (const auto& [spent, size] :
       {std::pair(0U, 104U), {4U, 104U}, {6U, 103U}, {500U, 54U}, {1000U, 4U}}) {
    bench.run.evaluations = spent;
    CHECK(sizing->next_size() == size);
  }
}

TEST_CASE("a power bends the reduction") {
  Workbench bench(104);
  const auto sizing = bench.make<Sizing>("{type: linear, power: 2, until: 0.5}");
  for (const auto& [spent, size] : {std::pair(0U, 104U), {250U, 29U}, {500U, 4U}, {900U, 4U}}) {
    bench.run.evaluations = spent;
    CHECK(sizing->next_size() == size);
  }
}

std::vector<std::size_t> seats_given(Selection& selection, const Group& group,
                                     std::vector<Trial> trials) {
  for (Trial& trial : trials) trial.replaces = no_seat;
  selection.select(group, trials);
  std::vector<std::size_t> seats(trials.size());
  for (std::size_t k = 0; k < trials.size(); ++k) seats[k] = trials[k].replaces;
  return seats;
}

TEST_CASE("pooled trials leave the best of members and trials together") {
  Workbench bench(4);
  // The members have 10 to 13. These have 10.5, 20, 1, and 2, which is not pooled.
  std::vector trials{bench.trial(0, -0.5), bench.trial(1, -9), bench.trial(2, 11),
                     bench.trial(3, 11)};
  for (std::size_t k = 0; k < 3; ++k) trials[k].pooled = true;
  CHECK(seats_given(*bench.make<Selection>("greedy"), bench.group, trials) ==
        std::vector<std::size_t>{1, no_seat, 2, 3});
}

TEST_CASE("in-turn seats successes and ties round the population") {
  Workbench bench(4);
  const auto selection = bench.make<Selection>("in-turn");
  const std::vector trials{bench.trial(3, 1), bench.trial(3, -1), bench.trial(3, 0),
                           bench.trial(1, 2)};
  CHECK(seats_given(*selection, bench.group, trials) == std::vector<std::size_t>{0, no_seat, 1, 2});
  CHECK(seats_given(*selection, bench.group, trials) == std::vector<std::size_t>{3, no_seat, 0, 1});
}

TEST_CASE("opposite mirrors in the bounds at first, and then in the group's box") {
  Workbench bench(4);
  const auto opposite = bench.make<Strategy>("opposite");
  for (const double far : {0, 1}) {
    Trials trials(4, 4);
    const Rows rows = trials.add(bench.group, {});
    opposite->propose(bench.group, bench.targets, trials);
    CHECK(rows[1][0] == far);
    CHECK(rows[1][1] == far - 1);
    ++bench.run.generation;
  }
}

}  // namespace
}  // namespace deft::test
