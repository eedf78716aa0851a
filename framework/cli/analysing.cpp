#include "cli/analysing.hpp"

#include "host/config/values.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "host/support/warning.hpp"

namespace deft::cli {

StudyOptions study_options(const AnalysisOptions& options) {
  StudyOptions read{.strict = options.strict, .only = options.only, .without = options.without};
  if (options.zero) read.zero = read_literal(scalar_node("--zero", *options.zero), {.least = 0});
  if (options.target) read.success = read_literal(scalar_node("--target", *options.target));
  if (options.pool_instances) read.pooling = StudyOptions::Pooling::always;
  return read;
}

Study study_of(const Host& host, const std::vector<Source>& sources,
               const AnalysisOptions& options) {
  return {host, sources, study_options(options)};
}

Comparison comparison_of(const Study& study, const AnalysisOptions& options, bool traces) {
  const bool paired = same_name(options.test, "signed-rank");
  if (!paired && !same_name(options.test, "rank-sum")) {
    throw BadInput(unknown_name("test", options.test, {"rank-sum", "signed-rank"}));
  }
  Comparison comparison = deft::compare(study, {options.baseline, paired, traces});
  for (const std::string& warning : comparison.warnings) warn(warning);
  return comparison;
}

Competition competition_in(const AnalysisOptions& options) {
  using enum Competition;
  if (!options.protocol) return of_suite;
  return chosen<Competition>("protocol", *options.protocol,
                             {{"2014", of_2014},
                              {"2017", of_2014},
                              {"2020", of_suite},
                              {"2022", of_suite},
                              {"2024", of_2024},
                              {"2025", of_2024},
                              {"2026", of_2026}});
}

}  // namespace deft::cli
