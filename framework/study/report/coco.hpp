// COCO's log format bbob-new2, which cocopp and IOHanalyzer read.
#pragma once

#include <cstddef>
#include <filesystem>

#include "study/analysis/study.hpp"

namespace deft {

/// Writes a folder for each algorithm, and returns the number of files. The study is of one store.
/// Throws BadInput unless a suite of it has official instances, as COCO's have.
std::size_t write_coco_logs(const Study& study, const std::filesystem::path& folder);

}  // namespace deft
