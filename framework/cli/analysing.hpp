// What the commands that analyse results have in common.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "cli/commands.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "study/analysis/comparison.hpp"
#include "study/analysis/competition.hpp"

namespace deft::cli {

/// The value of an option's word.
template <class Value>
Value chosen(const char* what, const std::string& name,
             const std::map<std::string, Value>& choices) {
  if (choices.contains(lowercase(name))) return choices.at(lowercase(name));
  std::vector<std::string> names;
  names.reserve(choices.size());
  for (const auto& choice : choices) names.push_back(choice.first);
  throw BadInput(unknown_name(what, name, names));
}

StudyOptions study_options(const AnalysisOptions& options);
Study study_of(const Host& host, const std::vector<Source>& sources,
               const AnalysisOptions& options);

/// It prints the comparison's warnings. The scores and running times take a look at every trace.
Comparison comparison_of(const Study& study, const AnalysisOptions& options, bool traces = true);

/// That of --protocol.
Competition competition_in(const AnalysisOptions& options);

}  // namespace deft::cli
