// The exports that are folders of files. Each returns how many it wrote.
#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "study/analysis/comparison.hpp"

namespace deft {

std::size_t write_plots(const Study& study, const Comparison& comparison,
                        const std::filesystem::path& folder);

/// What the result files of a CEC competition hold: a column for each run and these rows.
enum class Competition {
  of_2014,  ///< 14 shares of the budget; also 2017
  of_2024,  ///< the 1000 thousandths; also 2025
  of_2026,  ///< the first population, then the 1000 thousandths
};

/// `number_of` gives a function's number in the file's name, or nothing to leave it out.
std::size_t write_competition_files(
    const Study& study, Competition competition,
    const std::function<std::optional<std::size_t>(const ProblemKey&)>& number_of,
    const std::filesystem::path& folder);

}  // namespace deft
