#include "study/report/records.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "host/support/warning.hpp"
#include "study/analysis/dynamics.hpp"
#include "study/analysis/sensitivity.hpp"

namespace deft {
namespace {

class Writer : public RecordWriter {
 public:
  Writer(RecordFormat format, std::string_view columns) : RecordWriter(format, names_in(columns)) {}
  using RecordWriter::RecordWriter;

  template <class... Fields>
  void row(const std::string& algorithm, const ProblemKey& problem, const Fields&... rest) {
    fields(algorithm, problem.suite, problem.function, problem.dimension, rest...);
  }

  /// A row about all functions of a panel.
  template <class... Fields>
  void row(const std::string& algorithm, const Panel& panel, const Fields&... rest) {
    const auto dimension = static_cast<double>(panel.dimension);
    fields(algorithm, panel.suite, dimension > 0 ? std::optional(dimension) : std::nullopt,
           panel.instance, rest...);
  }

  /// The algorithm, suite, function, dimension, run and instance.
  std::vector<std::string> fields_of(const RunKey& key) const {
    const auto& [algorithm, problem, run] = key;
    return {spelled(algorithm),         spelled(problem.suite), spelled(problem.function),
            spelled(problem.dimension), spelled(run),           spelled(problem.instance_name())};
  }

 private:
  template <class... Fields>
  void fields(const Fields&... all) {
    write({spelled(all)...});
  }

  static std::vector<std::string> names_in(std::string_view columns) {
    const auto names = split(columns, ',');
    return {names.begin(), names.end()};
  }
};

void write_run(Writer& writer, const Store& /*store*/, const RunSummary& run) {
  const auto& [algorithm, problem, number] = run.key;
  // The seed is text, because many readers would round a number of 64 bits.
  writer.row(algorithm, problem, number, run.evaluations, run.error, run.seconds,
             problem.instance_name(), std::to_string(run.seed), run.version, run.vector_target);
}

void write_trace(Writer& writer, const Store& store, const RunSummary& run) {
  const auto& [algorithm, problem, number] = run.key;
  for (const auto& [evaluation, error] : store.details(run.key).trace) {
    writer.row(algorithm, problem, number, problem.instance_name(), evaluation, error);
  }
}

void write_point(Writer& writer, const Store& store, const RunSummary& run) {
  const auto& [algorithm, problem, number] = run.key;
  std::size_t coordinate = 0;
  for (const double x : store.details(run.key).best_point) {
    writer.row(algorithm, problem, number, problem.instance_name(), ++coordinate, x);
  }
}

void write_contributions(Writer& writer, const Store& store, const RunSummary& run) {
  const auto& [algorithm, problem, number] = run.key;
  for (const ChildHistory& history : store.details(run.key).children) {
    for (const auto& [spent, total] : history.samples) {
      writer.row(algorithm, problem, number, problem.instance_name(), history.child, spent,
                 total.evaluations, total.successes, total.improvements);
    }
  }
}

/// A column for each gauge that any run has, the engine's own first.
void print_dynamics(const Source& source, RecordFormat format) {
  std::vector<std::string> names{"population", "diversity", "success", "F", "CR"};
  for (const std::string& name : source.store->gauge_names()) {
    if (std::find(names.begin(), names.end(), name) == names.end()) names.push_back(name);
  }
  std::vector<std::string> columns{"algorithm", "suite",    "function",   "dimension",
                                   "run",       "instance", "evaluations"};
  for (std::string name : names) {
    while (std::find(columns.begin(), columns.end(), name) != columns.end()) name += '_';
    columns.push_back(name);
  }
  Writer writer(format, columns);
  for (const RunSummary& run : source.runs) {
    std::map<std::size_t, std::map<std::string, double>> rows;
    for (const GaugeHistory& history : source.store->details(run.key).gauges) {
      for (const auto& [spent, value] : history.samples) rows[spent][history.name] = value;
    }
    if (rows.empty())
      warn("runs from a store of format 1 have no dynamics; --redo makes them again");
    for (const auto& [spent, values] : rows) {
      std::vector<std::string> fields = writer.fields_of(run.key);
      fields.push_back(RecordWriter::spelled(spent));
      for (const std::string& name : names)
        fields.push_back(
            writer.spelled(values.contains(name) ? std::optional(values.at(name)) : std::nullopt));
      writer.write(std::move(fields));
    }
  }
  writer.finish();
}

/// A child's position becomes its name.
void print_recording(const Source& source, const RecordingKind& kind, RecordFormat format) {
  if (source.store->runs({kind.name}).empty()) {
    throw BadInput(
        fmt::format("no run has the table '{0}'; add 'record: {0}' to the experiment, "
                    "and run it again",
                    kind.name));
  }
  const auto columns = split(kind.columns, ',');
  Writer writer(format,
                fmt::format("algorithm,suite,function,dimension,run,instance,{}", kind.columns));
  for (const RunSummary& run : source.runs) {
    const RunDetails details = source.store->details(run.key);
    const auto found = std::ranges::find(details.recordings, kind.name, &Recording::kind);
    if (found == details.recordings.end()) continue;
    const std::vector<double>& numbers = found->numbers;
    for (std::size_t first = 0; first + columns.size() <= numbers.size(); first += columns.size()) {
      std::vector<std::string> fields = writer.fields_of(run.key);
      for (std::size_t c = 0; c < columns.size(); ++c) {
        const double number = numbers[first + c];
        fields.push_back(columns[c] == "child" ? writer.spelled(details.child_at(number))
                                               : writer.spelled(number));
      }
      writer.write(std::move(fields));
    }
  }
  writer.finish();
}

struct StoredTable {
  const char* name;
  const char* columns;
  void (*write)(Writer&, const Store&, const RunSummary&);
};

constexpr std::array<StoredTable, 4> stored_tables{{
    {"runs", "evaluations,error,seconds,instance,seed,version,vector_target", write_run},
    {"traces", "instance,evaluation,error", write_trace},
    {"points", "instance,coordinate,value", write_point},
    {"contributions", "instance,child,spent,evaluations,successes,improvements",
     write_contributions},
}};

void write_summaries(Writer& writer, const Study& /*study*/, const Panel& panel) {
  for (const FunctionResults& function : panel.functions) {
    for (const auto& [name, result] : function.results) {
      const Moments& moments = result.moments;
      const Attainment attainment = result.attainment.value_or(Attainment());
      writer.row(name, function.problem, panel.instance, moments.count, moments.mean,
                 moments.count > 1 ? std::optional(moments.deviation) : std::nullopt, result.median,
                 result.best, result.worst, attainment.feasible_rate(),
                 panel.success ? std::optional(attainment.success_rate()) : std::nullopt);
    }
  }
}

void write_targets(Writer& writer, const Study& study, const Panel& panel) {
  if (!panel.success) return;
  std::set<double, std::greater<>> targets(standard_targets().begin(), standard_targets().end());
  targets.insert(*panel.success);
  for (const FunctionResults& function : panel.functions) {
    for (const auto& [name, series] : study.problems().at(function.problem)) {
      const std::vector<RunDetails> details = series.details();
      for (const double target : targets) {
        const Attainment result = attainment_of(series, details, target);
        writer.row(name, function.problem, panel.instance, target, result.runs, result.successes,
                   result.success_rate(), result.ert, result.success_performance);
      }
    }
  }
}

void write_distribution(Writer& writer, const Study& study, const Panel& panel) {
  if (!panel.success) return;
  for (const std::string& name : panel.algorithms) {
    const Dynamics dynamics = dynamics_of(study, panel, {name});
    if (dynamics.reached.empty()) continue;
    for (std::size_t i = 0; i < dynamics.times.size(); ++i) {
      writer.row(name, panel, static_cast<std::size_t>(dynamics.times[i]),
                 dynamics.reached.at(name)[i]);
    }
  }
}

void write_sensitivity(Writer& writer, const Study& /*study*/, const Panel& panel) {
  for (const Sensitivity& sweep : sweeps_in(panel)) {
    for (std::size_t i = 0; i < sweep.settings.size(); ++i) {
      const Sensitivity::Setting& setting = sweep.settings[i];
      for (const auto& [place, result] : sweep.along({i})) {
        writer.row(sweep.algorithm, panel, setting.name, setting.values[place[0]],
                   std::string(sweep.measure()), result);
      }
    }
  }
}

void write_times(Writer& writer, const Study& /*study*/, const Panel& panel) {
  for (const Effort& effort : panel.efforts) {
    const auto timed = [&](double Timing::*member) {
      return effort.timing ? std::optional((*effort.timing).*member) : std::nullopt;
    };
    writer.row(effort.algorithm, panel, effort.runs, effort.evaluations, effort.seconds,
               timed(&Timing::t0), timed(&Timing::t1), timed(&Timing::t2));
  }
}

struct DerivedTable {
  const char* name;
  const char* columns;  ///< after algorithm and suite
  void (*write)(Writer&, const Study&, const Panel&);
};

constexpr std::array<DerivedTable, 5> derived_tables{{
    {"summaries",
     "function,dimension,instance,runs,mean,std,median,best,worst,feasible_rate,success_rate",
     write_summaries},
    {"targets",
     "function,dimension,instance,target,runs,successes,success_rate,ert,success_performance",
     write_targets},
    {"ecdf", "dimension,instance,evaluations,reached", write_distribution},
    {"sensitivity", "dimension,instance,setting,value,measure,result", write_sensitivity},
    {"times", "dimension,instance,runs,evaluations,seconds,t0,t1,t2", write_times},
}};

}  // namespace

void print_records(const Source& source, const std::string& table, RecordFormat format,
                   const std::function<Study()>& gather) {
  std::vector<std::string> names{"dynamics"};
  if (same_name(table, names.front())) return print_dynamics(source, format);
  for (const StoredTable& stored : stored_tables) {
    names.emplace_back(stored.name);
    if (!same_name(table, stored.name)) continue;
    Writer writer(format, fmt::format("algorithm,suite,function,dimension,run,{}", stored.columns));
    for (const RunSummary& run : source.runs) stored.write(writer, *source.store, run);
    return writer.finish();
  }
  for (const RecordingKind& kind : recording_kinds) {
    names.emplace_back(kind.name);
    if (same_name(table, kind.name)) return print_recording(source, kind, format);
  }
  for (const DerivedTable& derived : derived_tables) {
    names.emplace_back(derived.name);
    if (!same_name(table, derived.name)) continue;
    const Study study = gather();
    for (const std::string& warning : study.warnings()) warn(warning);
    Writer writer(format, fmt::format("algorithm,suite,{}", derived.columns));
    for (const Panel& panel : compare(study, {.traces = false}).panels)
      derived.write(writer, study, panel);
    return writer.finish();
  }
  throw BadInput(unknown_name("table", table, names));
}

}  // namespace deft
