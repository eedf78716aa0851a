// The tables of what an algorithm spends: evaluations to a target, and time.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "study/analysis/real.hpp"
#include "study/report/table_parts.hpp"
#include "study/report/tables.hpp"

namespace deft {
namespace {

/// Only all and none are 100 and 0.
std::string as_percent(double rate) {
  const double percent = 100 * rate;
  return fmt::format("{:.0f} %", rate > 0 && rate < 1 ? std::clamp(percent, 1.0, 99.0) : percent);
}

std::string as_evaluations(double count) {
  return count < 1e7 ? fmt::format("{:.0f}", count) : short_number(count);
}

using Rate = double (Attainment::*)() const;

void add_mean_rate(Table& table, const Panel& panel, Rate rate) {
  add_total(table, panel, "mean", [&](const std::string& name) {
    Sample rates;
    for (const FunctionResults& function : panel.functions) {
      const auto found = function.results.find(name);
      if (found == function.results.end()) continue;
      if (const auto& attainment = found->second.attainment)
        rates.push_back(((*attainment).*rate)());
    }
    return rates.empty() ? "" : as_percent(moments_of(rates).mean);
  });
}

Table success_table(const Panel& panel, double target) {
  bool has_times = false;
  const auto time_of = [&](const Performance& result) -> std::optional<double> {
    if (!result.attainment || result.attainment->successes == 0) return std::nullopt;
    return result.attainment->ert;
  };
  const auto describe = [&](const Performance& result) -> Cell {
    if (!result.attainment) return "n/a";
    Cell cell = as_percent(result.attainment->success_rate());
    has_times = has_times || result.attainment->ert;
    if (const auto time = time_of(result)) cell.aside = as_evaluations(*time);
    return cell;
  };
  Table table = by_function(panel, "success", "success rate", {describe, time_of});
  add_mean_rate(table, panel, &Attainment::success_rate);
  table.caption = fmt::format("A run succeeds with a{} error of {} or less.",
                              panel.constrained ? " feasible point and an" : "n", target);
  if (!has_times) return table;
  table.title += " (expected running time)";
  table.caption +=
      " The expected running time is the evaluations that all runs spent until they succeeded or "
      "ended, for each success. The least of a row stands out.";
  if (std::any_of(panel.functions.begin(), panel.functions.end(),
                  [](const FunctionResults& function) { return function.has_rounded_times; }))
    table.caption +=
        " Some runs were recorded only at checkpoints, so their times may be rounded up.";
  return table;
}

Table feasibility_table(const Panel& panel) {
  const auto describe = [](const Performance& result) -> Cell {
    if (!result.attainment) return "n/a";
    Cell cell = as_percent(result.attainment->feasible_rate());
    const double performance = result.attainment->success_performance.value_or(failed.value);
    if (std::isfinite(performance)) cell.aside = as_evaluations(performance);
    return cell;
  };
  Table table = by_function(panel, "feasible", "feasible rate", {describe});
  add_mean_rate(table, panel, &Attainment::feasible_rate);
  table.caption =
      "The share of runs that found a feasible point. The others have an infinite error.";
  const auto has_aside = [](const Row& row) {
    return std::any_of(row.begin(), row.end(),
                       [](const Cell& cell) { return !cell.aside.empty(); });
  };
  if (std::none_of(table.rows.begin(), table.rows.end(), has_aside)) return table;
  table.title += " (success performance)";
  table.caption +=
      " The success performance is the mean evaluations of the successful runs, divided by the "
      "success rate.";
  return table;
}

}  // namespace

std::vector<Table> rate_tables(const Panel& panel) {
  std::vector<Table> tables;
  if (panel.constrained) tables.push_back(feasibility_table(panel));
  if (panel.success) tables.push_back(success_table(panel, *panel.success));
  return tables;
}

Table time_table(const Panel& panel) {
  Table table{.rows = {{"algorithm", "seconds", "a run", "a million evaluations"}},
              .title = panel.title + ": time",
              .caption =
                  "Seconds on the clock, the objective included, as the runs were made: "
                  "beside others, and perhaps on several machines. ",
              .label = file_name_of(panel) + "-time"};
  std::size_t timed_evaluations = 0;
  for (const Effort& effort : panel.efforts) {
    Row& row =
        table.rows.emplace_back(Row{effort.algorithm, three_digits(effort.seconds),
                                    three_digits(effort.seconds / real(effort.runs)),
                                    three_digits(1e6 * effort.seconds / real(effort.evaluations))});
    if (!effort.timing) continue;
    const Timing& timing = *effort.timing;
    timed_evaluations = timing.evaluations;
    for (const double value : {timing.t0, timing.t1, timing.t2, (timing.t2 - timing.t1) / timing.t0,
                               (timing.t2 - timing.t1) / timing.t1})
      row.emplace_back(three_digits(value));
  }
  if (timed_evaluations == 0) {
    if (!panel.functions.front().problem.own)
      table.caption += "'deft run' with --time adds the competitions' T0, T1 and T2.";
    return table;
  }
  table.rows[0].insert(table.rows[0].end(), {"T0", "T1", "T2", "(T2-T1)/T0", "(T2-T1)/T1"});
  for (Row& row : table.rows) row.resize(table.rows[0].size(), "");
  table.caption += fmt::format(
      "T0 is a fixed loop of arithmetic, T1 is {} evaluations alone, and T2 is the mean of five "
      "runs that spend as many, all on one thread.",
      timed_evaluations);
  return table;
}

}  // namespace deft
