// What recording a run's dynamics costs, where it shows most: with the cheapest generations.
#include <fmt/format.h>

#include "benchmarks/measure.hpp"
#include "study/experiment/single_run.hpp"
#include "support/fixtures.hpp"

namespace deft::bench {
namespace {

void recording() {
  for (const std::size_t dimension : {10U, 30U, 100U}) {
    const std::size_t budget = 10'000 * dimension;
    const Algorithm de = test::algorithm("use: de", {dimension, budget});
    const auto sphere = test::problem("classic", 1, dimension);
    const auto contender = [&](bool dynamics) {
      return [&, dynamics] {
        const Protocol protocol{.budget = budget, .seed = 1, .dynamics = dynamics};
        return seconds_of([&] { run_once(de, *sphere, protocol); });
      };
    };
    const auto times =
        side_by_side({contender(true), contender(false)}, static_cast<int>(1000 / dimension));
    at_most(fmt::format("de on the sphere, D = {}, with its dynamics to without", dimension),
            fmt::format("{:.2f} and {:.2f} ms", 1e3 * times[0], 1e3 * times[1]),
            times[0] / times[1], 1.03);
  }
}

const Section recording_section("recording", recording);

}  // namespace
}  // namespace deft::bench
