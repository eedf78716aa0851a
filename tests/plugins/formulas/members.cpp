// Formulas that see the members: donors ranked by a formula, sums, and groups.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "host/primitives/vector_target.hpp"
#include "host/support/error.hpp"
#include "support/distribution.hpp"
#include "support/workbench.hpp"

namespace deft::test {
namespace {

using Numbers = std::vector<double>;

std::unique_ptr<Mutation> showing(Workbench& bench, const std::string& number,
                                  const std::string& keys) {
  return bench.make<Mutation>(
      fmt::format("{{type: formula, v: '({})*(upper/10)', {}}}", number, keys));
}

Numbers next_numbers(Workbench& bench, Mutation& part) {
  part.mutate(bench.brood());
  ++bench.run.generation;
  Numbers numbers;
  for (std::size_t k = 0; k < bench.targets.size(); ++k) numbers.push_back(bench.points[k][0]);
  return numbers;
}

/// The number that a formula gives for each target.
Numbers numbers_of(Workbench& bench, const std::string& number, const std::string& keys = "") {
  return next_numbers(bench, *showing(bench, number, keys));
}

double distance_between(const Workbench& bench, std::size_t a, std::size_t b) {
  double sum = 0;
  for (std::size_t j = 0; j < bench.run.dimension; ++j)
    sum += std::pow(bench.group[a].x[j] - bench.group[b].x[j], 2);
  return std::sqrt(sum);
}

/// The positions in the order of their distance from a member, which is first.
std::vector<std::size_t> by_distance(const Workbench& bench, std::size_t from) {
  std::vector<std::pair<double, std::size_t>> pairs;
  for (std::size_t i = 0; i < bench.group.size(); ++i)
    pairs.emplace_back(distance_between(bench, i, from), i);
  std::ranges::sort(pairs);
  std::vector<std::size_t> order(pairs.size());
  std::ranges::transform(pairs, order.begin(), [](const auto& pair) { return pair.second; });
  return order;
}

TEST_CASE(
    "a donor ranked by distance is where a sort puts it, at any size and on every vector target") {
  const VectorTarget usual = vector_target();
  Random random(7);
  for (std::size_t round = 0; round < 24; ++round) {
    use_vector_target(available_vector_targets()[round % available_vector_targets().size()]);
    const std::size_t size = round % 8 == 0 ? 130 + random.below(20) : 3 + random.below(45);
    const std::size_t first = 1 + random.below(round % 2 == 0 ? size : 3);
    const std::size_t last = first + random.below(size + 1 - first) / (1 + round % 3 * 4);
    CAPTURE(size);
    CAPTURE(first);
    CAPTURE(last);
    Workbench bench(size);
    bench.scatter();
    const auto donors = [&](const std::string& keys) {
      return numbers_of(bench, "index(a) - 1", "donors: {a: {by: norm(y - x), " + keys + "}}");
    };
    const Numbers nearest = donors("take: best, not: [x]");
    const Numbers ranged = donors(fmt::format("first: {}, last: {}", first, last));
    const Numbers leading = donors(fmt::format("first: {}, last: {}, take: best", first, last));
    for (std::size_t k = 0; k < size; ++k) {
      const std::vector<std::size_t> order = by_distance(bench, k);
      CHECK(nearest[k] == order[1]);
      CHECK(leading[k] == order[first - 1]);
      CHECK(std::count(&order[first - 1], &order[last - 1] + 1, ranged[k]) == 1);
    }
  }
  use_vector_target(usual);
}

TEST_CASE("sums over the members are those of plain code") {
  for (const std::size_t size : {1U, 7U, 140U}) {
    Workbench bench(size);
    bench.scatter();
    const std::size_t last = size - 1;
    const auto over = [&](auto term) {
      Numbers terms;
      for (std::size_t i = 0; i < size; ++i) terms.push_back(term(bench.group[i], i));
      return terms;
    };
    const auto sum = [](const Numbers& terms) {
      return std::accumulate(terms.begin(), terms.end(), 0.0);
    };
    const auto check = [&](const char* formula, double expected) {
      CAPTURE(formula);
      CHECK(numbers_of(bench, formula, "where: {far: norm(y - x)}")[last] ==
            doctest::Approx(expected).epsilon(1e-11));
    };
    const Numbers values = over([](const Member& y, std::size_t) { return y.fitness.value; });
    const Numbers ends = over([&](const Member& y, std::size_t) { return y.x[last]; });
    const Numbers far =
        over([&](const Member&, std::size_t i) { return distance_between(bench, i, last); });
    const auto count = static_cast<double>(size);
    const Numbers squares = over(
        [&](const Member&, std::size_t i) { return std::pow(ends[i] - sum(ends) / count, 2); });
    check("mean_y(f(y))", sum(values) / count);
    check("f(worst) - max_y(f(y)) + min_y(y)[D]", std::ranges::min(ends));
    check("std_y(y)[D]", std::sqrt(sum(squares) / count));
    check("sum_y(far/max(1, max_y(far)))", sum(far) / std::max(1.0, std::ranges::max(far)));
    check("mean_y(y - x, f(y))[D]",
          std::inner_product(ends.begin(), ends.end(), values.begin(), 0.0) / sum(values) -
              ends[last]);
    check("sum_y(1, f(y) < f(x)) + 1 - rank(x)", 0);
    // A mean of nobody would be the origin, so it is that of everyone.
    check("mean_y(y, f(y) < 0)[D]", sum(ends) / count);
    check("mean_y(f(y), archive) + sum_y(f(y), archive)", sum(values) / count);
  }
}

TEST_CASE("a sum that does not depend on the trial is one number for the generation") {
  Workbench bench(5);
  // Only such a number may bound a draw that is made once a generation.
  CHECK(numbers_of(bench, "uniform_g(mean_y(f(y) - f(best)), 2)") == Numbers(5, 2));
  CHECK_THROWS_WITH(numbers_of(bench, "uniform_g(0, mean_y(f(y) - f(x)))"),
                    doctest::Contains("differs between trials"));
}

TEST_CASE("a tournament is won by the best of distinct members") {
  Workbench bench(6);
  const auto part = showing(bench, "rank(a)", "donors: {a: {sample: 3, take: best}}");
  Numbers ranks;
  for (int generation = 0; generation < 1000; ++generation) {
    for (const double rank : next_numbers(bench, *part)) ranks.push_back(rank);
  }
  // Of the 20 sets of three, the ranks 1 to 4 win 10, 6, 3 and 1.
  const std::array<double, 6> wins{10, 6, 3, 1, 0, 0};
  for (std::size_t i = 0; i < wins.size(); ++i) {
    CHECK(about_as_likely(static_cast<double>(std::ranges::count(ranks, i + 1)), 6000,
                          wins.at(i) / 20));
  }
  CHECK(numbers_of(bench, "rank(a)", "donors: {a: {sample: 5, by: -f(y), not: [x]}}") ==
        Numbers{6, 6, 6, 6, 6, 5});
}

TEST_CASE("a weight may be a formula of the candidate and the target") {
  Workbench bench(4);
  bench.targets.assign(4, 1);
  const auto part = showing(bench, "rank(a)", "donors: {a: {weight: abs(f(y) - f(x))}}");
  Numbers ranks;
  for (int generation = 0; generation < 1000; ++generation) {
    for (const double rank : next_numbers(bench, *part)) ranks.push_back(rank);
  }
  CHECK(std::ranges::count(ranks, 2) == 0);
  CHECK(about_as_likely(static_cast<double>(std::ranges::count(ranks, 4)), 4000, 0.5));
}

TEST_CASE("a weight of the rank follows the numbers in its formula") {
  Workbench bench(4);
  const auto part = showing(bench, "rank(a)", "donors: {a: {weight: 'k == ceil(g/2)'}}");
  for (const double rank : {1, 1, 2, 2, 3}) CHECK(next_numbers(bench, *part) == Numbers(4, rank));
}

TEST_CASE("the other keys of a donor") {
  Workbench bench(5);
  bench.line_up({0, 10, 1, 7, 3});
  CHECK(numbers_of(bench, "index(a)",
                   "donors: {a: {among: 'beats(y, x)', by: norm(y - x), take: best}}") ==
        Numbers{1, 1, 1, 2, 3});
  CHECK(numbers_of(bench, "a[1]", "donors: {a: {by: norm(y - x), last: 2, take: mean}}") ==
        Numbers{0.5, 8.5, 0.5, 8.5, 2});
  CHECK(numbers_of(bench, "index(b)",
                   "donors: {a: {by: norm(y - x), last: 3}, b: {from: a, take: best}}") ==
        Numbers{1, 2, 1, 2, 1});
  CHECK(numbers_of(bench, "index(a)", "donors: {a: {ring: 1, by: -norm(y - x), take: best}}") ==
        Numbers{2, 1, 2, 3, 4});
  Numbers dealt = numbers_of(bench, "index(a)", "donors: {a: {take: permuted}}");
  std::ranges::sort(dealt);
  CHECK(dealt == Numbers{1, 2, 3, 4, 5});

  Workbench wide(40);
  const Numbers shared = numbers_of(wide, "index(a)", "donors: {a: {per: generation}}");
  CHECK(std::ranges::count(shared, shared[0]) == 40);
  // A member has one coordinate that is 1, but a mixture of members may have any number.
  const Numbers ones = numbers_of(wide, "sum(a)", "donors: {a: {per: coordinate}}");
  CHECK(std::set(ones.begin(), ones.end()).size() > 2);
  CHECK(numbers_of(wide, "sum(rank_j(uniform_j(0, 1)) <= 7) + rank_j(-j)[2]") ==
        Numbers(40, 7 + 39));
}

TEST_CASE("a name that is a formula of x can be applied to any individual") {
  Workbench bench(4);
  bench.line_up({0, 1, 3, 7});
  const std::string names =
      "where: {room: 'min_y(norm(y - x), index(y) != index(x))'}, donors: {near: {by: norm(y - x), "
      "take: best, not: [x]}, lonely: {by: -room(y), take: best}}";
  CHECK(numbers_of(bench, "room + 10*room(near)", names) == Numbers{11, 11, 12, 24});
  CHECK(numbers_of(bench, "index(near(near)) + 10*index(lonely)", names) ==
        Numbers{41, 42, 41, 42});
}

TEST_CASE("groups form round seeds, or along links") {
  Workbench bench(7);
  bench.line_up({0, 9, 1, 5, 8, 2, 5.5});
  const auto groups = [&](const std::string& keys, const std::string& number = "s") {
    return numbers_of(bench, number,
                      "where: {s: {type: groups, " + keys +
                          "}}, donors: {leader: {from: s, take: best}, "
                          "better: {among: 'beats(y, x)', by: norm(y - x), take: best}}");
  };
  CHECK(groups("size: 3") == Numbers{1, 2, 1, 3, 2, 1, 2});
  CHECK(groups("within: 1") == Numbers{1, 2, 1, 3, 2, 4, 3});
  CHECK(groups("size: 4, seed: '-y[1]'") == Numbers{2, 1, 2, 1, 1, 2, 1});
  CHECK(groups("joins: 'norm(better - x) > 2 ? x : better'") == Numbers{1, 2, 1, 3, 2, 1, 3});
  CHECK(groups("within: 2", "index(leader)") == Numbers{1, 2, 1, 4, 2, 1, 4});
  CHECK(groups("within: 2", "mean_y(y, s)[1] + 10*s(worst)") ==
        Numbers{31, 38.5, 31, 35.25, 38.5, 31, 35.25});
}

TEST_CASE("a construct that cannot work is refused with its line, its word and a remedy") {
  const auto refused = [](const std::string& yaml, const char* message) {
    CHECK_THROWS_WITH_AS(algorithm("name: a\n" + yaml), doctest::Contains(message), BadInput);
  };
  const auto mutation = [&](const std::string& keys, const char* message) {
    refused("strategy: {pools: {S: {}}, mutation: {type: formula, " + keys + "}}", message);
  };
  mutation("v: y",
           "test.yaml:2: v: 'y' is not known here. It stands for each member in turn in a sum such "
           "as mean_y(y)");
  mutation("v: w*x, where: {w: {type: inherited, draw: won}}",
           "use it under a rule's `learn` or `after`");
  mutation("v: S", "draw one with a donor {from: S}");
  mutation("v: a, donors: {a: {from: T}}",
           "from: 'T' names no individuals. Expected one of: population, archive, both, S");
  mutation("v: a, donors: {a: {by: y - x, take: best}}",
           "by: 'y' is a point, where a number belongs");
  mutation("v: a, donors: {a: {per: generation, by: norm(y - x), take: best}}",
           "per: all trials then share the candidates");
  mutation("v: a, donors: {a: {from: b}, b: {from: a}}", "takes its candidates from itself");
  mutation("v: 'mean_y(y, 1, 2)'", "at most one weight and one pool");
  mutation("v: d(r1), where: {d: best - x}",
           "only a name that gives a number or an individual can be applied");
  mutation("v: d(r2)*x, where: {d: norm(r1 - x)}",
           "'r1' cannot be used here: it belongs to one trial");
  mutation("v: W(x), where: {W: 2}", "to multiply, write W*(...)");
  mutation("v: s*x, where: {s: {type: groups}}", "give 'size', 'within' or 'joins'");
  mutation("v: s*x, where: {s: {type: groups, size: 3, by: norm(y - x)}}",
           "by: all trials share the groups");
  mutation("v: p, where: {p: {type: memory, start: best, learn: u}}",
           "sum over the successes with mean_u(...)");
  mutation("v: p, where: {p: {type: inherited, start: x, after: gain}}",
           "after: 'gain' is a number, but `start` is a point");
  refused("strategy: {where: {w: 2*F}, mutation: {type: formula, v: w*x}}",
          "w: 'F' is drawn after the strategy's names");
  refused("strategy: {pools: {S: {size: 1e6*NP}}}",
          "size: 100000000 entries are too many: in dimension 10 a pool may have 10000000");
  refused("strategy: {pools: {S: {keeps: population}}}", "declare this pool on a `restart`");
  refused("strategy: {targets: 0.1}", "for a share, write 0.1*NP");
  refused("strategy: {donors: {z: {from: archive}}, crossover: {type: formula, u: z}}",
          "the mutation keeps none");
  refused("selection: {type: formula, rival: {from: archive}}",
          "declare one of the strategy's 'pools'");
  refused("selection: {type: formula, wins: u < rival}", "wins: 'u' differs between coordinates");
  refused("strategy: {pools: {archive: {}}}", "give the pool another name");
  refused("strategy: {targets: drwan}", "did you mean 'drawn'?");
  refused("strategy: {type: restart, of: [de], when: f(x) < 1}",
          "when: 'x' is not known here. This formula has no target");
}

}  // namespace
}  // namespace deft::test
