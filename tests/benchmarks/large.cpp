// Populations that are far larger than the cache, against the speed of memory.
#include <fmt/format.h>

#include <cstring>
#include <stdexcept>

#include "benchmarks/measure.hpp"
#include "study/experiment/single_run.hpp"
#include "support/fixtures.hpp"
#include "support/process.hpp"

namespace deft::bench {
namespace {

constexpr Scale large_scale{1000, 100'000};
/// An evaluation reads its target and three donors, writes a trial, and reads that again.
constexpr double least_bytes = 6.0 * large_scale.dimension * sizeof(double);

double peak_megabytes_of(const char* algorithm) {
  const test::Scratch folder;
  const std::string file = folder.write(
      "large.yaml", fmt::format("{{algorithms: [{}], runs: 1, budget: {}, problems: [{{suite: "
                                "classic, functions: 1, dimensions: {}}}]}}",
                                algorithm, large_scale.budget, large_scale.dimension));
  const test::Exit exit = test::deft({"run", file, "--out", folder / "out"});
  if (exit.status != 0) throw std::runtime_error(exit.err);
  return exit.peak_megabytes;
}

void large() {
  const OneCore pinned;
  fmt::print("The sphere at D = 1,000, 100,000 evaluations: the time over that of moving 48 kB\n");
  const std::vector<const char*> names{"de", "l-shade", "l-srtde"};
  std::vector<double> peaks;
  peaks.reserve(names.size());
  for (const char* name : names) peaks.push_back(peak_megabytes_of(name));

  constexpr std::size_t bytes = 256U << 20U;
  const std::vector<char> from(bytes, 1);
  std::vector<char> to(bytes, 2);
  const auto copy = [&] {
    const double seconds = seconds_of([&] { std::memcpy(to.data(), from.data(), bytes); });
    if (to.back() != from.back()) throw std::logic_error("nothing was copied");
    return 1e9 * seconds * least_bytes / (2 * bytes);
  };
  const auto sphere = test::problem("classic", 1, large_scale.dimension, std::nullopt);
  for (std::size_t i = 0; i < names.size(); ++i) {
    const Algorithm algorithm = test::algorithm(names[i], large_scale);
    const auto run = [&] {
      return 1e9 / large_scale.budget * seconds_of([&] {
               run_once(algorithm, *sphere, {large_scale.budget, 1});
             });
    };
    const auto times = side_by_side({run, copy}, 4);
    at_most(fmt::format("{}, at most {:.0f} MB", names[i], peaks[i]),
            fmt::format("{:.0f} ns against {:.0f} ns, at {:.1f} GB/s", times[0], times[1],
                        least_bytes / times[1]),
            times[0] / times[1], 3);
  }
}

const Section large_section("large", large);

}  // namespace
}  // namespace deft::bench
