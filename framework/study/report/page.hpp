#pragma once

#include <string>

#include "study/analysis/comparison.hpp"

namespace deft {

/// The report on one store: a page with no script that needs no other file.
std::string report_page(const Source& source, const Study& study, const Comparison& comparison);

}  // namespace deft
