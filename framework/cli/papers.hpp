// A paper is an experiment file with a CSV file of the published figures beside it.
#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "host/config/host.hpp"

namespace deft::cli {

/// The experiment file of each paper, by name.
inline std::map<std::string, std::filesystem::path> bundled_papers(Host& host) {
  auto papers = host.library().experiments();
  std::erase_if(papers, [](const auto& experiment) {
    return !is_regular_file(std::filesystem::path(experiment.second).replace_extension(".csv"));
  });
  return papers;
}

}  // namespace deft::cli
