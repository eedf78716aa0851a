// What the commands that analyse results have in common.
#pragma once

#include <string>
#include <vector>

#include "cli/commands.hpp"
#include "study/analysis/comparison.hpp"

namespace deft::cli {

Study study_of(const std::vector<Source>& sources, const AnalysisOptions& options);

/// It prints the comparison's warnings. The competition scores take a look at every trace.
Comparison comparison_of(const Host& host, const Study& study, const AnalysisOptions& options,
                         bool scores = true);

}  // namespace deft::cli
