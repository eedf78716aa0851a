#include <doctest/doctest.h>
#include <deft/bounds.hpp>
#include <deft/group.hpp>
#include <deft/random.hpp>

#include <algorithm>
#include <cmath>
#include <set>
#include <stdexcept>

namespace deft::test {
namespace {

TEST_CASE("feasible points come first, and failed ones last") {
  CHECK(Fitness{5, 0} < Fitness{1, 0.1});
  CHECK(Fitness{5, 0.1} < Fitness{1, 0.2});
  CHECK(Fitness{1, 0.1} < Fitness{5, 0.1});
  CHECK(Fitness{1e308, 1e308} < failed);
  CHECK_FALSE(failed < failed);
}

TEST_CASE("a gain is finite and never negative") {
  CHECK(gain({5}, {2}) == 3);
  CHECK(gain({2}, {5}) == 0);
  CHECK(gain({1, 4}, {9, 1}) == 3);
  CHECK(gain(failed, {1}) == 0);
  CHECK(gain({1.7e308}, {-1.7e308}) == 1e290);
}

TEST_CASE("bad bounds are refused with their place") {
  const std::vector<double> lower{0, 3};
  const std::vector<double> upper{1, 2};
  CHECK_THROWS_WITH_AS(Bounds(lower, upper),
                       doctest::Contains("coordinate 2 has the bounds [3, 2]"),
                       std::invalid_argument);
  CHECK_THROWS_AS(Bounds(std::vector{-1e308}, std::vector{1e308}), std::invalid_argument);
}

TEST_CASE("one coordinate outside is found anywhere in a batch") {
  for (const std::size_t dimension : {3U, 70U}) {
    const Bounds bounds(std::vector(dimension, 0.0), std::vector(dimension, 1.0));
    Matrix points(300, dimension);
    points[1][1] = -0.0;
    CHECK(bounds.contain(points.rows()));
    for (const double outside : {-1e-320, 1 + 1e-15, HUGE_VAL, std::nan("")}) {
      for (const std::size_t k : {0U, 127U, 128U, 299U}) {
        points[k][dimension - 1] = outside;
        CHECK_FALSE(bounds.contain(points.rows()));
        points[k][dimension - 1] = 1;
      }
    }
  }
}

TEST_CASE("a matrix grows by zeros, however large it is and whatever it held") {
  for (const std::size_t rows : {5U, 1500U}) {
    Matrix matrix(rows, 1001);
    for (std::size_t k = 0; k < rows; ++k) std::fill(matrix[k].begin(), matrix[k].end(), 1.0);
    matrix.resize(1);
    matrix.resize(rows);
    const std::vector<double> zeros(1001);
    std::size_t zero_rows = 0;
    for (std::size_t k = 0; k < rows; ++k) {
      zero_rows += std::equal(zeros.begin(), zeros.end(), matrix[k].begin()) ? 1U : 0U;
    }
    CHECK(matrix[0][1000] == 1);
    CHECK(zero_rows == rows - 1);
  }
}

/// The changed members in order of position, then the others in their last order, sorted stably.
std::vector<std::size_t> stable_ranking(const std::vector<Member>& members,
                                        const std::set<std::size_t>& changed, Positions last) {
  std::vector<std::size_t> order(changed.begin(), changed.end());
  std::copy_if(last.begin(), last.end(), std::back_inserter(order),
               [&](auto position) { return !changed.contains(position); });
  std::stable_sort(order.begin(), order.end(),
                   [&](auto a, auto b) { return members[a].fitness < members[b].fitness; });
  return order;
}

TEST_CASE("after any changes, the ranking is that of a stable sort") {
  Random random(5);
  for (int round = 0; round < 60; ++round) {
    // Ties, neighbouring numbers, both signs, and in some rounds violations and failures.
    const auto any_fitness = [&] {
      if (round % 3 == 0 && random.below(10) == 0) return failed;
      const double value = static_cast<double>(random.below(21)) - 10;
      const double nudge = round % 2 == 0 ? static_cast<double>(random.below(4)) * 0x1p-49 : 0;
      return Fitness{value + nudge, round % 3 == 0 ? static_cast<double>(random.below(2)) : 0};
    };
    std::vector<Member> model;
    Group group(7000);
    for (std::size_t seat = 0, size = 1 + random.below(round < 8 ? 7000 : 1000); seat < size;
         ++seat) {
      group.add(model.emplace_back(Member{{}, any_fitness(), seat}));
    }
    while (model.size() > 1) {
      const std::vector last(group.ranking().begin(), group.ranking().end());
      std::set<std::size_t> changed;
      for (std::size_t changes = random.below(model.size()); changes > 0; --changes) {
        const std::size_t position = random.below(model.size());
        model[position].fitness = any_fitness();
        group.replace(position, model[position]);
        changed.insert(position);
      }
      const auto order = stable_ranking(model, changed, last);
      REQUIRE(
          std::equal(order.begin(), order.end(), group.ranking().begin(), group.ranking().end()));
      REQUIRE(group.ranks()[order.back()] == model.size() - 1);

      auto kept = order;
      kept.resize(model.size() - random.below(model.size() / 2 + 1));
      std::sort(kept.begin(), kept.end());
      group.shrink(kept.size());
      for (std::size_t i = 0; i < kept.size(); ++i) {
        model[i] = model[kept[i]];
        REQUIRE(group[i].seat == model[i].seat);
      }
      model.resize(kept.size());
    }
  }
}

}  // namespace
}  // namespace deft::test
