#include "study/tuning/identity.hpp"

#include <doctest/doctest.h>

#include "host/config/yaml.hpp"
#include "minimize/support/difference.hpp"
#include "support/fixtures.hpp"

namespace deft::test {
namespace {

TEST_CASE("a parameter that a part has gained counts only if it is not at its default") {
  Identities identities(host(), parse_yaml("{algorithm: [population, initialisation, strategy, "
                                           "selection], fixed: [F], bowl: []}"));
  const Scale scale{10, 10'000};
  const auto identity = [&](const std::string& yaml) {
    return identities.of_algorithm(algorithm(yaml, scale).configuration, scale);
  };
  CHECK(contains(identity("use: de"), R"("adaptation":{"type":"fixed","F":0.5},)"));
  CHECK_FALSE(contains(identity("use: de"), "sizing"));
  CHECK(contains(identity("{use: de, strategy: {adaptation: {CR: 0.25}}}"), R"("CR":0.25)"));
  CHECK(contains(identity("{use: de, sizing: linear}"), "sizing"));

  const std::string start = R"({"epsilon":1e-05,"variables":[{}],"objective":{"type":"bowl")";
  const std::string whole = with_todays_defaults(host(), start + "}}");
  REQUIRE(contains(whole, "depth"));
  CHECK(identities.of_problem(whole) == start + "}}");
  CHECK(contains(identities.of_problem(start + R"(,"depth":2.5}})"), "depth"));
}

}  // namespace
}  // namespace deft::test
