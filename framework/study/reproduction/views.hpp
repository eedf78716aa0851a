// The tables and plots that a section of a study can show.
#pragma once

#include <span>
#include <string>

#include "study/reproduction/evidence.hpp"

namespace deft {

struct ViewKind {
  const char* name;
  const char* heading;
  std::string (*html)(const View& view, const Evidence& evidence, const StudyFile& file);
  bool takes_measure = false;
  bool takes_printed = false;  ///< whether figures from the paper can stand in it as columns
  const char* recording = "";  ///< the kind that its runs need, if any
};

std::span<const ViewKind> view_kinds();

/// The view of each group of its scope, under the group's title.
std::string to_html(const View& view, const StudyResults& results);

}  // namespace deft
