#include <fmt/format.h>

#include "host/config/limits.hpp"
#include "host/config/values.hpp"
#include "host/support/text.hpp"
#include "minimize/support/csv.hpp"
#include "study/analysis/study.hpp"

namespace deft {
namespace {

/// Without the apostrophe that keeps a spreadsheet from running it.
std::string name_in(const Node& field) {
  const std::string& name = read_name(field);
  return name.starts_with('\'') && name.find_first_of("=+-@'", 1) == 1 ? name.substr(1) : name;
}

RunSummary run_in(const Node& row) {
  RunSummary run;
  run.key.algorithm = name_in(row.require("algorithm"));
  run.key.run = read_literal_count(row.require("run"), {0, limits::identifier});
  ProblemKey& problem = run.key.problem;
  problem.suite = lowercase(name_in(row.require("suite")));
  problem.dimension = read_literal_count(row.require("dimension"), {1, limits::identifier});
  Node function = row.require("function");
  if (lowercase(function.text).starts_with('f')) function.text.erase(0, 1);
  problem.function = read_literal_count(function, {1, limits::identifier});
  const Node* instance = row.find("instance");
  problem.own = instance != nullptr && same_name(instance->text, "own");
  if (instance != nullptr && !instance->text.empty() &&
      !same_name(instance->text, problem.instance_name())) {
    problem.instance = read_literal_count(*instance, {0, limits::identifier});
  }
  const Node* evaluations = row.find("evaluations");
  if (evaluations != nullptr && !evaluations->text.empty()) {
    run.evaluations = read_literal_count(*evaluations, {0, limits::budget});
  }
  const Node& error = row.require("error");
  run.error = failed.value;
  if (!same_name(error.text, "inf")) run.error = read_literal(error);
  return run;
}

}  // namespace

Source read_store(const std::filesystem::path& folder) {
  const auto store = std::make_shared<const Store>(Store::open(folder));
  return {folder.string(), store->runs(), store};
}

Source read_source(const std::filesystem::path& path) {
  if (std::error_code unreadable; std::filesystem::is_directory(path, unreadable))
    return read_store(path);
  Source source{path.string(), {}};
  std::map<RunKey, std::size_t> lines;
  read_csv(path, {"algorithm", "suite", "function", "dimension", "run", "error"},
           [&](const Node& row) {
             RunKey key = source.runs.emplace_back(run_in(row)).key;
             key.algorithm = lowercase(key.algorithm);
             if (const auto [first, is_new] = lines.emplace(key, row.line); !is_new) {
               row.fail(fmt::format("this run is on line {} too", first->second));
             }
           });
  return source;
}

}  // namespace deft
