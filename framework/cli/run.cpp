#include <fmt/format.h>

#include "cli/execution.hpp"
#include "cli/summary.hpp"
#include "minimize/support/interruption.hpp"
#include "study/experiment/timing.hpp"

namespace deft::cli {

void run(Host& host, const std::string& file, const RunOptions& options) {
  Experiment experiment = read_with_overrides(host, file, options);
  std::optional<Store> results = execute(host, experiment, options);
  if (results && options.time) {
    fmt::print(stderr, "timing each algorithm on one thread\n");
    const CatchSignals catch_signals;
    time_algorithms(host, experiment, *results);
  }
  // A summary of one shard would mislead.
  if (!results || options.shard) return;
  fmt::print("{}", summary_of(host, experiment, std::move(*results), options.out.value_or("")));
}

}  // namespace deft::cli
