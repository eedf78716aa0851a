// What the names of an entrant's result files, and of the folders above them, say.
#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "study/analysis/source.hpp"

namespace deft {

/// The algorithm, and the numbers that the name gives to the function and the dimension, as in
/// jSO_7_30.txt, jSOa_D30_S7.txt, A_F#7_D#30.dat or RDE_F7_Min_EV.mat. The dimension is 0 if
/// neither the name nor the folder has one.
std::optional<RunKey> key_in_name(const std::filesystem::path& file);

/// Whether it has the competitions' own form of name, ALGORITHM_FUNCTION_DIMENSION.txt.
bool has_official_name(const std::filesystem::path& file);

/// The result files in and below a folder, in order. One warning tells of the text files that are
/// left out. Throws BadInput if there is none.
std::vector<std::filesystem::path> result_files_in(const std::filesystem::path& folder);

/// From a folder such as CEC-2017 or cec2017-instance-3. The suite stays empty if there is none.
void take_suite_from_folders(const Host& host, const std::filesystem::path& file,
                             ProblemKey& problem);

}  // namespace deft
