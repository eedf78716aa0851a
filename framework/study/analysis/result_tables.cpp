#include "study/analysis/result_tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "host/config/limits.hpp"
#include "host/config/values.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "host/support/warning.hpp"
#include "study/analysis/paper_table.hpp"

namespace deft {
namespace {

const WantedColumn function_column{
    "function", true, false, {"func", "fun", "fn", "problem", "f", "no"}};

/// With those that say what a result is of.
WantedColumns with_problem_columns(WantedColumns columns) {
  columns.insert(columns.begin(), {function_column,
                                   {"dimension", false, true, {"dim", "d"}},
                                   {"suite", false, false},
                                   {"instance", false, false}});
  return columns;
}

WantedColumns columns_of_runs() {
  return with_problem_columns(
      {{"algorithm", false, false}, {"run"}, {"error"}, {"evaluations", false}});
}

/// Without the apostrophe that keeps a spreadsheet from running it.
std::string name_in(const Node& field) {
  const std::string& name = read_name(field);
  return name.starts_with('\'') && name.find_first_of("=+-@'", 1) == 1 ? name.substr(1) : name;
}

/// Null if the column is absent or the field is empty.
const Node* filled(const Node& row, const char* column) {
  const Node* field = row.find(column);
  return field != nullptr && !field->text.empty() ? field : nullptr;
}

double error_in(const Node& field) {
  return same_name(field.text, "inf") ? failed.value : read_literal(field);
}

/// Without its instance, unless that is "own".
ProblemKey problem_in(const Node& row) {
  ProblemKey problem;
  if (const Node* suite = row.find("suite")) problem.suite = lowercase(name_in(*suite));
  const Node* dimension = row.find("dimension");
  problem.dimension =
      dimension != nullptr ? read_literal_count(*dimension, {1, limits::identifier}) : 0;
  problem.function = function_in(row.require("function"));
  const Node* instance = filled(row, "instance");
  problem.own = instance != nullptr && same_name(instance->text, "own");
  return problem;
}

/// Null unless the instance has a number.
const Node* instance_in(const Node& row, const ProblemKey& problem) {
  const Node* instance = filled(row, "instance");
  return instance != nullptr && !same_name(instance->text, problem.instance_name()) ? instance
                                                                                    : nullptr;
}

/// Without a column for it, the algorithm has the file's name.
std::string algorithm_in(const Node& row) {
  const Node* algorithm = row.find("algorithm");
  return name_in(algorithm != nullptr ? *algorithm
                                      : scalar_node("algorithm", row.file->stem().string()));
}

std::size_t runs_in_row(const Node& row) {
  const Node* runs = row.find("runs");
  return runs != nullptr ? read_literal_count(*runs, {1, limits::identifier}) : 0;
}

RunSummary run_in(const Node& row) {
  RunSummary run;
  run.key = {algorithm_in(row), problem_in(row),
             read_literal_count(row.require("run"), {0, limits::identifier})};
  if (const Node* instance = instance_in(row, run.key.problem))
    run.key.problem.instance = read_literal_count(*instance, {0, limits::identifier});
  if (const Node* evaluations = filled(row, "evaluations"))
    run.evaluations = read_literal_count(*evaluations, {0, limits::budget});
  run.error = error_in(row.require("error"));
  return run;
}

/// Half a unit of the last digit. A spreadsheet drops trailing zeros, so at least three count.
double rounding_of(const std::string& text, double value) {
  if (value == 0 || std::isinf(value)) return 0;
  std::string digits = text.substr(0, text.find_first_of("eE"));
  std::erase_if(digits, [](char letter) { return letter < '0' || letter > '9'; });
  const auto count = std::max<std::size_t>(digits.size() - digits.find_first_not_of('0'), 3);
  return 5 * std::pow(10.0, std::floor(std::log10(std::abs(value))) - static_cast<double>(count));
}

Reported reported_in(const Node& row) {
  Reported reported{algorithm_in(row), problem_in(row)};
  if (const Node* instance = instance_in(row, reported.problem)) {
    Node ranges = *instance;
    ranges.type = Node::Type::list;
    for (const std::string_view range : split(instance->text, ',')) {
      ranges.items.push_back(*instance);
      ranges.items.back().text = range;
    }
    const bool is_one = to_number(instance->text).has_value();
    if (!is_one) reported.instances = read_counts(ranges, {0, limits::runs});
    reported.problem.instance =
        is_one ? read_literal_count(*instance, {0, limits::identifier}) : reported.instances[0];
  }
  const Node& mean = row.require("mean");
  reported.moments = {runs_in_row(row), error_in(mean), std::nan("")};
  if (const Node* deviation = filled(row, "std")) {
    reported.moments.deviation = error_in(*deviation);
    if (reported.moments.deviation < 0) deviation->expected("a number of at least 0");
  }
  reported.rounding = rounding_of(mean.text, reported.moments.mean);
  if (const Node* median = filled(row, "median")) reported.median = error_in(*median);
  if (const Node* best = filled(row, "best")) reported.best = error_in(*best);
  if (const Node* worst = filled(row, "worst")) reported.worst = error_in(*worst);
  return reported;
}

/// A last row that is labelled Total or the like is no algorithm's, unless an earlier row is too.
void read_without_totals(const TableFile& table, const WantedColumns& columns,
                         const std::function<void(const Node& row)>& visit) {
  std::optional<Node> waiting;
  std::set<std::string> labels;
  table.read(columns, [&](const TableRow& row) {
    if (waiting) visit(*waiting);
    waiting.reset();
    const std::string label = summary_label(row.all);
    if (label.empty() || !labels.insert(label).second) return visit(row.all);
    waiting = row.all;
  });
  if (!waiting) return;
  warn(waiting->located(fmt::format("this row is labelled {}, so it is left out",
                                    in_quotes(summary_label(*waiting)))));
}

[[noreturn]] void refuse_header(const TableFile& table) {
  const bool is_of_means = table.has({{"mean"}});
  throw BadInput(
      table.fault_of_header(is_of_means ? columns_of_means() : columns_of_runs()) +
      ". A table of runs has the columns algorithm, function, dimension, run and error. A table of "
      "means has algorithm, function, dimension, runs, mean and std. A paper's table has function, "
      "and a column for each algorithm with cells such as 1.2 ± 0.3");
}

}  // namespace

std::size_t function_in(Node cell) {
  const std::string text = lowercase(cell.text);
  for (const std::string_view start : {"f_", "f", "g"}) {
    if (!text.starts_with(start)) continue;
    cell.text = trimmed(std::string_view(text).substr(start.size()));
    break;
  }
  return read_literal_count(cell, {1, limits::identifier});
}

WantedColumns columns_of_means() {
  return with_problem_columns(
      {{"algorithm", false, false},
       {"runs", false},
       {"mean", true, true, {"mean_error", "average", "avg"}},
       {"std",
        true,
        true,
        {"sd", "s_d", "stdev", "st_dev", "stddev", "std_dev", "deviation", "standard_deviation"}},
       {"median", false},
       {"best", false},
       {"worst", false}});
}

bool is_result_table(const std::filesystem::path& file, const TableFormat& format) {
  return TableFile(file, format).has({{"function"}});
}

Source read_result_table(const std::filesystem::path& file, const TableFormat& format) {
  Source source{file.string(), {}};
  std::map<RunKey, std::size_t> lines;
  const auto require_new = [&](RunKey key, const Node& row, const char* what) {
    key.algorithm = lowercase(key.algorithm);
    if (const auto [first, is_new] = lines.emplace(key, row.line); !is_new)
      row.fail(fmt::format("this {} is on line {} too", what, first->second));
  };
  const auto add_means = [&](const Node& row) {
    const Reported& reported = source.reported.emplace_back(reported_in(row));
    require_new({reported.algorithm, reported.problem, 0}, row, "algorithm and function");
  };
  const TableFile table(file, format);
  if (table.has(columns_of_runs())) {
    read_without_totals(table, columns_of_runs(), [&](const Node& row) {
      require_new(source.runs.emplace_back(run_in(row)).key, row, "run");
    });
  } else if (table.has(columns_of_means())) {
    read_without_totals(table, columns_of_means(), add_means);
  } else {
    if (!table.has({function_column})) refuse_header(table);
    for (const Node& row : rows_of_paper(table, with_problem_columns({{"runs", false}}), format))
      add_means(row);
    if (source.reported.empty()) refuse_header(table);
  }
  return source;
}

}  // namespace deft
