// The exports that are folders of files. Each returns how many it wrote.
#pragma once

#include <cstddef>
#include <filesystem>

#include "study/analysis/comparison.hpp"
#include "study/analysis/competition.hpp"

namespace deft {

std::size_t write_plots(const Study& study, const Comparison& comparison,
                        const std::filesystem::path& folder);

/// The study is of one store, and pools no instances.
std::size_t write_competition_files(const Study& study, Competition competition,
                                    const std::filesystem::path& folder);

}  // namespace deft
