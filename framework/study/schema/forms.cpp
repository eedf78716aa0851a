#include "study/schema/forms.hpp"

#include "host/config/limits.hpp"
#include "study/experiment/recordings.hpp"

namespace deft {

const std::vector<TellingKeys>& telling_keys() {
  static const std::vector<TellingKeys> kinds{
      {FileKind::study, {"experiments", "sections"}},
      {FileKind::tuning, {"training", "validation"}},
      {FileKind::problem, {"variables", "objective"}},
      {FileKind::part, {"type"}},
      {FileKind::experiment, {"algorithms", "problems"}},
      {FileKind::algorithm,
       {"use", "population", "updating", "violations", "strategy", "initialisation", "selection",
        "sizing"}}};
  return kinds;
}

FileKind kind_of_file(const Node& file) {
  for (const auto& [kind, keys] : telling_keys()) {
    for (const std::string& key : keys) {
      if (file.find(key) != nullptr) return kind;
    }
  }
  return file.find("name") != nullptr ? FileKind::algorithm : FileKind::experiment;
}

namespace forms {
namespace {

using namespace key;

Key budget_of_a_run() {
  return count("budget", {1, limits::budget},
               "The evaluations of a run. It may be a formula of D.");
}

Key target_of_a_run() {
  return number("target", {.least = 0}, "A run stops when it reaches this error.", {"none"});
}

Key seed_of_all_runs() {
  return count("seed", {0, limits::identifier}, "The seed from which each run's is derived.");
}

}  // namespace

const Form& experiment() {
  static const Form form{
      required(one_or_more(
          nested("algorithms", "algorithm-entry", "The algorithms: names, paths or mappings."))),
      required(one_or_more(
          nested("problems", "problem-entry", "Functions of suites, or problems of your own."))),
      count("runs", {1, limits::runs}, "The runs of each algorithm on each problem."),
      budget_of_a_run(),
      target_of_a_run(),
      seed_of_all_runs(),
      one_or_more(word("record", recording_names(), "Further tables of what the trials do.")),
      text("description", "Free text."),
      plugins()};
  return form;
}

const Form& suite_problems() {
  static const Form form{
      required(nested("suite", "suite-name", "The benchmark suite.")),
      one_or_more(text("functions", "The numbers of the functions, or ranges such as 3-30.")),
      one_or_more(text("dimensions", "The numbers of variables.")),
      count("instance", {0, limits::identifier},
            "A numbered instance, which needs no official data."),
      one_or_more(text("instances", "Several numbered instances, or ranges such as 1-15."))};
  return form;
}

const Form& tuning() {
  static const Form form{
      required(nested("algorithm", "any-mapping", "An algorithm with ranges and choices in it.")),
      required(one_or_more(nested("training", "problem-entry", "The problems to tune on."))),
      required(one_or_more(
          nested("validation", "problem-entry", "Other problems, on which the winner is tested."))),
      one_or_more(nested("against", "algorithm-entry", "The winner's rivals in validation.")),
      one_or_more(budget_of_a_run()),
      count("effort", {1, limits::runs * 10}, "The most training runs, in all."),
      count("first_test", {2, 1000}, "The cases that a candidate runs before it can be dropped."),
      count("runs", {1, limits::runs}, "The runs on each validation problem."),
      target_of_a_run(),
      seed_of_all_runs(),
      plugins(),
      text("description", "Free text.")};
  return form;
}

const Form& study() {
  static const Form form{
      text("description", "The report's title."),
      text("reference", "The paper that the study is about."),
      plugins(),
      required(nested("experiments", "named-experiments", "A mapping of names to experiments.")),
      one_or_more(text("published", "Tables of the means that the paper printed.")),
      nested("columns", "any-mapping", "A mapping of algorithms to their names in those tables."),
      nested("defaults", "any-mapping", "The scope of all sections."),
      nested("overview", "any-mapping", "The scope of the ECDF at the top of the report."),
      required(
          one_or_more(nested("sections", "any-mapping", "The parts of the report, in order.")))};
  return form;
}

}  // namespace forms
}  // namespace deft
