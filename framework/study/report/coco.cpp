#include "study/report/coco.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <string>

#include "host/support/error.hpp"
#include "host/support/files.hpp"
#include "host/support/warning.hpp"
#include "study/experiment/suite_problems.hpp"
#include "study/report/escape.hpp"

namespace deft {
namespace {

/// The whole trace serves both as the rows for targets and as those for fixed times. The closing
/// row is written even if it repeats the last, because IOHanalyzer drops a file's last row.
std::string log_of(const RunSummary& run, const RunDetails& details, double optimum) {
  std::string log = fmt::format(
      "% f evaluations | g evaluations | best noise-free fitness - Fopt ({:.12e}) + sum g_i+ | "
      "measured fitness | best measured fitness or single-digit g-values | x1 | x2...\n",
      optimum);
  const auto add_row = [&](std::size_t evaluation, double error) {
    log += fmt::format("{0} 0 {1:+.9e} {2:+.9e} {2:+.9e}\n", evaluation, std::max(error, 0.0),
                       optimum + error);
  };
  for (const auto& [evaluation, error] : details.trace) add_row(evaluation, error);
  add_row(run.evaluations, run.error);
  return log;
}

/// The readers end a name at a comma or a quote.
std::string as_identifier(std::string name) {
  std::replace_if(
      name.begin(), name.end(), [](char letter) { return letter == ',' || letter == '\''; }, '_');
  return name;
}

class CocoLogs {
 public:
  CocoLogs(const Host& host, std::filesystem::path folder)
      : host_(host), folder_(std::move(folder)) {}

  void add(const std::string& subfolder, const std::string& name, const ProblemKey& problem,
           const Series& series) {
    const std::string data =
        fmt::format("data_f{0}/bbobexp_f{0}_DIM{1}", problem.function, problem.dimension);
    std::string& index =
        indices_[folder_ / subfolder / fmt::format("bbobexp_f{}.info", problem.function)];
    index += fmt::format(
        "suite = '{}', funcId = {}, DIM = {}, Precision = 1.000e-08, algId = '{}', coco_version = "
        "'deft {}', logger = 'bbob', data_format = 'bbob-new2'\n% a budget of {} "
        "evaluations\n{}.dat",
        problem.suite, problem.function, problem.dimension, as_identifier(name), DEFT_VERSION,
        series.budget, data);
    std::string log;
    for (const auto& [place, entry] : series.runs) {
      const RunSummary& run = entry.summary;
      index +=
          fmt::format(", {}:{}|{:.1e}", place.first, run.evaluations, std::max(run.error, 0.0));
      log += log_of(run, series.store->details(run.key), optimum_of(run.key.problem));
    }
    index += '\n';
    for (const char* extension : {".dat", ".tdat"})
      write(folder_ / subfolder / (data + extension), log);
  }

  std::size_t finish() {
    for (const auto& [file, text] : indices_) write(file, text);
    return written_;
  }

 private:
  double optimum_of(const ProblemKey& key) {
    const auto [entry, is_new] = optima_.try_emplace(key);
    if (is_new)
      entry->second =
          make_problem(host_, key.suite, key.function, key.dimension, key.instance)->bias();
    return entry->second;
  }

  void write(const std::filesystem::path& file, const std::string& text) {
    write_file(file, text);
    ++written_;
  }

  const Host& host_;
  std::filesystem::path folder_;
  std::map<std::filesystem::path, std::string> indices_;
  std::map<ProblemKey, double> optima_;
  std::size_t written_ = 0;
};

}  // namespace

std::size_t write_coco_logs(const Study& study, const std::filesystem::path& folder) {
  std::set<std::string> suites;
  for (const auto& [problem, field] : study.problems()) {
    if (!study.rulebook(problem).rules(problem.dimension).instances.empty())
      suites.insert(problem.suite);
  }
  if (suites.empty()) throw BadInput("these results have no run on a suite of COCO's");
  CocoLogs logs(study.host(), folder);
  for (const auto& [problem, field] : study.problems()) {
    if (!suites.contains(problem.suite)) {
      warn(fmt::format("{} is left out, being no suite of COCO's", problem.suite));
      continue;
    }
    for (const auto& [name, series] : field) {
      logs.add(escape::file_name(suites.size() > 1 ? name + '-' + problem.suite : name), name,
               problem, series);
    }
  }
  return logs.finish();
}

}  // namespace deft
