// Reads the part of a study file that says what the report shows and claims.
#pragma once

#include <string>

#include "study/reproduction/scope.hpp"

namespace deft {

/// The text under the key, or an empty one if the mapping lacks it.
std::string text_under(const Node& map, const char* key);

/// Gives the study, which has its experiments and published tables, its overview and its sections.
/// Throws BadInput.
void read_sections(const Node& root, StudyFile& study);

}  // namespace deft
