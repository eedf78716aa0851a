#include <doctest/doctest.h>

#include <cmath>

#include "host/support/error.hpp"
#include "study/analysis/centre_bias.hpp"
#include "study/analysis/published.hpp"
#include "support/fixtures.hpp"

namespace deft::test {
namespace {

TEST_CASE("moments, medians and ranks") {
  for (const double unit : {1.0, 1e200, 1e-200}) {
    const Moments moments = moments_of({unit, 3 * unit, 8 * unit});
    CHECK(moments.mean / unit == doctest::Approx(4));
    CHECK(moments.deviation / unit == doctest::Approx(std::sqrt(13)));
  }
  CHECK(moments_of({5}).deviation == 0);
  CHECK(median_of({9, 1, 2}) == 2);
  CHECK(median_of({9, 1, 2, 4}) == 3);
  CHECK(ranks_of({5, 0, 5, 7}) == std::vector{2.5, 1.0, 2.5, 4.0});
}

TEST_CASE("the band is three standard errors and one per cent") {
  const Moments paper{25, 100, 15};  // with ours, 3·sqrt(9 + 16) + 1 = 16
  CHECK(judge({4, 115.99, 8}, paper) == Verdict::matches);
  CHECK(judge({4, 116.01, 8}, paper) == Verdict::worse);
  CHECK(judge({4, 83.99, 8}, paper) == Verdict::better);
  CHECK(judge({8, 9e-9, 0}, {51, 0, 0}) == Verdict::matches);
  CHECK(judge({8, 2e-8, 0}, {51, 0, 0}) == Verdict::worse);
}

TEST_CASE("published figures are read as spreadsheets save them") {
  const Scratch folder;
  for (const char* text :
       {"dimension,function,runs,mean,std\n30,2,51,1.5,\n",
        "\xef\xbb\xbfTable "
        "3\r\n\r\nMean;STD;Runs;Function;Dimension\r\n;;;;\r\n\"1,5\";0;51;2;30\r\n"}) {
    const Moments read = read_published(folder.write("a.csv", text)).at({30, 2});
    CHECK(read.mean == 1.5);
    CHECK(read.count == 51);
    CHECK(read.deviation == 0);
  }
  CHECK_THROWS_WITH_AS(
      read_published(folder.write("a.csv", "dimension,function,runs,mean,std\n30,2,51,1,5,0\n")),
      doctest::Contains("a.csv:2: expected 5 fields"), BadInput);
}

TEST_CASE("centre bias counts tenfold changes above the floor, less those the other way") {
  Samples samples;
  const auto add = [&](std::size_t function, double centred, double moved) {
    samples[{"s", std::nullopt, 2, function}]["a"] = {centred};
    samples[{"s", 1, 2, function}]["a"] = {moved};
  };
  add(1, 0, 1e-9);
  add(2, 1, 9);
  add(3, 0, 1e-6);
  CHECK(centre_bias(samples, "a").suffering == 1);
  CHECK(centre_bias(samples, "a").flagged());
  add(4, 20, 1);
  CHECK_FALSE(centre_bias(samples, "a").flagged());
}

}  // namespace
}  // namespace deft::test
