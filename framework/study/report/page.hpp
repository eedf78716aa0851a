#pragma once

#include <string>

#include "study/report/plots.hpp"

namespace deft {

/// The gallery's plots and caption as HTML, below the panel's legend if they share one.
std::string to_html(const Gallery& kind, const PanelPlots& plots);

/// The report on one store: a page with no script that needs no other file.
std::string report_page(const Source& source, const Study& study, const Comparison& comparison);

}  // namespace deft
