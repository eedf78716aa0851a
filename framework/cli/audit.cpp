#include <fmt/format.h>

#include "cli/execution.hpp"
#include "host/support/error.hpp"
#include "study/analysis/centre_bias.hpp"
#include "study/experiment/runner.hpp"
#include "study/report/table.hpp"

namespace deft::cli {
namespace {

void print_bias(const CentreBias& bias, const std::string& algorithm) {
  std::vector<Row> rows{{"function", "centred", "moved", "ratio", ""}};
  for (const CentreBias::Row& row : bias.rows) {
    const char* remark = row.profits() ? "better when moved" : "";
    rows.push_back({fmt::format("F{}", row.function), short_number(row.centred),
                    short_number(row.moved), fmt::format("{:.2g}", row.moved / row.centred),
                    row.suffers() ? "WORSE when moved" : remark});
  }
  fmt::print("\nMedian errors; those below {0} count as {0}.\n\n", CentreBias::solved);
  fmt::print("{}", aligned(rows));
  fmt::print(
      "\nMoving the optimum makes the error at least {} times larger on {} of {} functions, "
      "and as much smaller on {}.\n",
      CentreBias::notable_ratio, bias.suffering, bias.rows.size(), bias.profiting);
  fmt::print(
      "{}: {}\n", algorithm,
      bias.flagged() ? "FLAGGED, its results depend on the optimum being at the centre" : "clear");
}

}  // namespace

void audit(Host& host, const RunOptions& options) {
  Experiment experiment =
      read_with_overrides(host, host.library().folder() / "experiments/audit.yaml", options);
  if (experiment.setups.size() > 1) throw BadInput("an audit takes one dimension at a time");
  const std::optional<Store> store = execute(host, experiment, options);
  if (!store) return;
  const Samples samples = errors_of(runs_of(experiment, *store));
  for (const std::string& algorithm : experiment.algorithm_names()) {
    print_bias(centre_bias(samples, algorithm), algorithm);
  }
}

}  // namespace deft::cli
