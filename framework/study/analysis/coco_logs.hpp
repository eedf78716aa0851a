// Reads the logs of the COCO platform's bbob observer, in its formats since 2009.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "study/analysis/source.hpp"

namespace deft {

/// The .info files that the path is or holds, in order.
std::vector<std::filesystem::path> coco_indices_in(const std::filesystem::path& path);

/// Throws BadInput.
Source read_coco_logs(const std::string& label, const std::vector<std::filesystem::path>& indices);

}  // namespace deft
