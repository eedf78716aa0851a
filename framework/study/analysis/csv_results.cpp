#include "study/analysis/csv_results.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "host/config/limits.hpp"
#include "host/config/values.hpp"
#include "host/support/text.hpp"
#include "minimize/support/csv.hpp"

namespace deft {
namespace {

std::string key_of_heading(std::string_view heading) {
  static const std::map<std::string, const char*> synonyms{
      {"sd", "std"},         {"stdev", "std"},     {"stddev", "std"},
      {"std dev", "std"},    {"deviation", "std"}, {"standard deviation", "std"},
      {"mean error", "mean"}};
  std::string key = lowercase(heading);
  std::erase(key, '.');
  return synonyms.contains(key) ? synonyms.at(key) : key;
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
  problem.dimension = read_literal_count(row.require("dimension"), {1, limits::identifier});
  Node function = row.require("function");
  if (lowercase(function.text).starts_with('f')) function.text.erase(0, 1);
  problem.function = read_literal_count(function, {1, limits::identifier});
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

RunSummary run_in(const Node& row) {
  RunSummary run;
  run.key = {name_in(row.require("algorithm")), problem_in(row),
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

Reported reported_in(const Node& row, const std::filesystem::path& file) {
  const Node* algorithm = row.find("algorithm");
  Reported reported{
      name_in(algorithm != nullptr ? *algorithm : scalar_node("algorithm", file.stem().string())),
      problem_in(row)};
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
  reported.moments = {read_literal_count(row.require("runs"), {1, limits::identifier}),
                      error_in(mean), std::nan("")};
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

}  // namespace

Source read_csv_results(const std::filesystem::path& file) {
  Source source{file.string(), {}};
  std::map<RunKey, std::size_t> lines;
  const auto require_new = [&](RunKey key, const Node& row, const char* what) {
    key.algorithm = lowercase(key.algorithm);
    if (const auto [first, is_new] = lines.emplace(key, row.line); !is_new)
      row.fail(fmt::format("this {} is on line {} too", what, first->second));
  };
  const CsvFile csv(file, key_of_heading);
  const CsvFile::Columns of_runs{"algorithm", "suite", "function", "dimension", "run", "error"};
  if (csv.has(of_runs) || !csv.has({"mean"})) {
    csv.read(of_runs, [&](const Node& row) {
      require_new(source.runs.emplace_back(run_in(row)).key, row, "run");
    });
    return source;
  }
  csv.read({"function", "dimension", "runs", "mean", "std"}, [&](const Node& row) {
    const Reported& reported = source.reported.emplace_back(reported_in(row, file));
    require_new({reported.algorithm, reported.problem, 0}, row, "algorithm and function");
  });
  return source;
}

}  // namespace deft
