// A paper is an experiment file with a CSV file of the published figures beside it.
#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "host/config/host.hpp"
#include "host/support/files.hpp"

namespace deft::cli {

/// The experiment file of each, by name.
inline std::map<std::string, std::filesystem::path> bundled_papers(Host& host) {
  std::map<std::string, std::filesystem::path> papers;
  for (auto file : files_in(host.library().folder() / "experiments", ".csv")) {
    file.replace_extension(".yaml");
    papers[file.stem().string()] = file;
  }
  return papers;
}

}  // namespace deft::cli
