// Reads the files that entrants to a CEC competition hand in.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "study/analysis/source.hpp"

namespace deft {

/// A file's suite is that of the options, or the nearest folder above it that is named after one,
/// or else what `usual_suite` returns. Throws BadInput.
Source read_result_files(const Host& host, const std::string& label,
                         const std::vector<std::filesystem::path>& files,
                         const SourceOptions& options,
                         const std::function<std::string()>& usual_suite);

}  // namespace deft
