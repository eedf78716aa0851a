// Lists with an entry for each child, written by the children's names.
#include <doctest/doctest.h>

#include <nlohmann/json.hpp>

#include "host/support/error.hpp"
#include "support/process.hpp"

namespace deft::test {
namespace {

std::string value_in(const std::string& yaml, const char* key) {
  return nlohmann::json::parse(algorithm(yaml).configuration)["strategy"][key].dump();
}

std::string three_stages(const std::string& keys) {
  return "strategy: {type: stages, of: [de, jade, {use: de, name: last}], " + keys + "}";
}

TEST_CASE("a child that is not named keeps the default") {
  CHECK(value_in(three_stages("shares: {Jade: 3}"), "shares") == "[1.0,3.0,1.0]");
  CHECK(value_in(three_stages("shares: {'*': 2, last: D}"), "shares") == "[2.0,2.0,10.0]");
  CHECK(value_in(three_stages("evaluations: {de: 500}"), "evaluations") == "[500.0,0.0,0.0]");
  CHECK(value_in(three_stages("when: {jade: idle > 5}"), "when") ==
        value_in(three_stages("when: [0, idle > 5, 0]"), "when"));
  CHECK(value_in("strategy: {type: sequence, of: [de, jade], shares: {de: 4}}", "shares") ==
        "[4.0,1.0]");
}

TEST_CASE("names change single entries of the file that is used") {
  const Scratch folder;
  const std::string base = "use: " + folder.write("base.yaml", three_stages(R"(shares: [5, 6],
      evaluations: [100], when: {de: idle > 1, last: idle > 3})"));
  CHECK(value_in(base + "\nstrategy: {shares: {de: 1}}", "shares") == "[1.0,6.0,5.0]");
  CHECK(value_in(base + "\nstrategy: {evaluations: {last: 7}}", "evaluations") ==
        "[100.0,0.0,7.0]");
  CHECK(value_in(base + "\nstrategy: {when: {last: stall > 9}}", "when") ==
        value_in(three_stages("when: [idle > 1, 0, stall > 9]"), "when"));
}

TEST_CASE("a wrong name or entry is refused") {
  CHECK_THROWS_WITH_AS(algorithm(three_stages("shares: {lats: 2}")),
                       doctest::Contains("unknown child 'lats'; did you mean 'last'?"), BadInput);
  CHECK_THROWS_WITH_AS(algorithm(three_stages("shares: {last: -1}")),
                       doctest::Contains("test.yaml:1: shares: expected"), BadInput);
  CHECK_THROWS_WITH_AS(algorithm(three_stages("when: {last: idel > 3}")),
                       doctest::Contains("did you mean 'idle'?"), BadInput);
}

TEST_CASE("a file that changes the children of an earlier auto gets that auto") {
  const Scratch folder;
  const std::string file = folder.write(
      "a.yaml", "use: auto\nstrategy: {of: {search: {of: {adapt: {population: 33}}}}}");
  const Exit exit = deft({"check", file});
  CHECK(exit.status == 0);
  CHECK(contains(exit.err, "unknown child 'search'"));
  CHECK(contains(exit.err, "of deft 0.1.0, so it gets those"));
}

TEST_CASE("a user's own name hides a variable that came later") {
  const auto configured = [](const std::string& names) {
    return algorithm(
               "strategy: {adaptation: {type: formula, F: {type: memory, start: 0.25 + "
               "noise, learn: M}, CR: 0.9}" +
               names + "}")
        .configuration;
  };
  CHECK(contains(configured(""), R"("start":0.25,)"));
  CHECK(contains(configured(", where: {noise: D/100}"), R"("start":"0.25 + noise")"));
}

}  // namespace
}  // namespace deft::test
