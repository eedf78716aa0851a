#include <doctest/doctest.h>
#include <deft/random.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <map>
#include <vector>

#include "host/primitives/seed.hpp"
#include "support/distribution.hpp"

namespace deft::test {
namespace {

template <class Draw>
std::vector<double> sample_of(Draw draw) {
  Random random(7);
  std::vector<double> sample(100'000);
  for (double& value : sample) value = draw(random);
  return sample;
}

TEST_CASE("numbers in bulk are those drawn one by one") {
  Random bulk(7);
  Random single(7);
  for (const std::size_t count : {0U, 1U, 37U, 511U, 2000U}) {
    CHECK(bulk.below(100) == single.below(100));
    std::vector<double> numbers(count);
    bulk.fill_uniform(numbers);
    CHECK(std::all_of(numbers.begin(), numbers.end(),
                      [&](double x) { return x == single.uniform(); }));
    bulk.fill_normal(numbers);
    CHECK(std::ranges::all_of(numbers, [&](double x) { return x == single.normal(); }));
    bulk.fill_cauchy(numbers);
    CHECK(std::ranges::all_of(numbers, [&](double x) { return x == single.cauchy(); }));
  }
}

TEST_CASE("each lane of the words is xoshiro256++, across blocks") {
  constexpr std::size_t lane = 3;
  std::array<std::uint64_t, 4> s{};
  for (std::size_t i = 0; i < s.size(); ++i) s[i] = derive_seed(42, 8 * i + lane);
  Random random(42);
  for (int step = 0; step < 200; ++step) {
    const auto words = random.words(16);
    const std::uint64_t drawn = std::uint64_t{words[2 * lane + 1]} << 32U | words[2 * lane];
    REQUIRE(drawn == std::rotl(s[0] + s[3], 23) + s[0]);
    s = {s[0] ^ s[1] ^ s[3], s[0] ^ s[1] ^ s[2], s[0] ^ s[2] ^ (s[1] << 17U),
         std::rotl(s[1] ^ s[3], 45)};
  }
}

TEST_CASE("a request for more words than a block holds is met") {
  Random random(1);
  const auto words = random.words(5001);
  REQUIRE(words.size() == 5001);
  CHECK(std::count(words.begin(), words.end(), 0) == 0);
}

TEST_CASE("the distributions are what they are called") {
  CHECK(follows(sample_of([](Random& r) { return r.uniform(2, 6); }),
                [](double x) { return (x - 2) / 4; }));
  CHECK(follows(sample_of([](Random& r) { return r.normal(1, 3); }),
                [](double x) { return normal_cdf(x, 1, 3); }));
  CHECK(follows(sample_of([](Random& r) { return r.cauchy(1, 3); }),
                [](double x) { return cauchy_cdf(x, 1, 3); }));
  CHECK(follows(sample_of([](Random& r) { return static_cast<double>(r.below(7)); }),
                [](double x) { return std::floor(x + 1) / 7; }));
  CHECK_FALSE(follows(sample_of([](Random& r) { return r.normal(0, 1.05); }),
                      [](double x) { return normal_cdf(x); }));
}

TEST_CASE("normal numbers are independent, also those made from one pair") {
  const auto sum_of_a_block = [](Random& random) {
    double sum = 0;
    for (int i = 0; i < 128; ++i) sum += random.normal();
    return sum;
  };
  CHECK(follows(sample_of(sum_of_a_block),
                [](double x) { return normal_cdf(x, 0, std::sqrt(128)); }));
}

TEST_CASE("a shuffle gives every order equally often") {
  Random random(3);
  std::map<std::vector<int>, double> counts;
  for (int i = 0; i < 6000; ++i) {
    std::vector items{1, 2, 3};
    random.shuffle(std::span(items));
    ++counts[items];
  }
  REQUIRE(counts.size() == 6);
  for (const auto& entry : counts) CHECK(about_as_likely(entry.second, 6000, 1.0 / 6));
}

}  // namespace
}  // namespace deft::test
