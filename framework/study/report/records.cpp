#include "study/report/records.hpp"

#include <fmt/format.h>

#include <array>

#include "host/support/error.hpp"
#include "host/support/text.hpp"

namespace deft {
namespace {

class Writer : public RecordWriter {
 public:
  Writer(RecordFormat format, std::string_view columns) : RecordWriter(format, names_in(columns)) {}

  template <class... Fields>
  void row(const std::string& algorithm, const ProblemKey& problem, const Fields&... rest) {
    write({spelled(algorithm), spelled(problem.suite), spelled(problem.function),
           spelled(problem.dimension), spelled(rest)...});
  }

 private:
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

void print_summaries(const Comparison& comparison, RecordFormat format) {
  Writer writer(format,
                "algorithm,suite,function,dimension,instance,runs,mean,std,median,best,worst");
  for (const Panel& panel : comparison.panels) {
    for (const FunctionResults& function : panel.functions) {
      for (const auto& [name, result] : function.results) {
        const Moments& moments = result.moments;
        writer.row(name, function.problem, function.problem.instance_name(), moments.count,
                   moments.mean,
                   moments.count > 1 ? std::optional(moments.deviation) : std::nullopt,
                   result.median, result.best, result.worst);
      }
    }
  }
  writer.finish();
}

}  // namespace

void print_records(const Source& source, const std::string& table, RecordFormat format,
                   const std::function<Comparison()>& summarise) {
  std::vector<std::string> names{"summaries"};
  if (same_name(table, names.front())) return print_summaries(summarise(), format);
  for (const StoredTable& stored : stored_tables) {
    names.emplace_back(stored.name);
    if (!same_name(table, stored.name)) continue;
    Writer writer(format, fmt::format("algorithm,suite,function,dimension,run,{}", stored.columns));
    for (const RunSummary& run : source.runs) stored.write(writer, *source.store, run);
    return writer.finish();
  }
  throw BadInput(unknown_name("table", table, names));
}

}  // namespace deft
