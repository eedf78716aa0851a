// The report of a study, which follows its paper section by section.
#pragma once

#include <string>

#include "study/reproduction/evidence.hpp"

namespace deft {

struct StudyReport {
  std::string page;     ///< HTML that has no script and needs no other file
  std::string summary;  ///< each verdict in a line, for a terminal
};

StudyReport report_on(const StudyResults& results);

}  // namespace deft
