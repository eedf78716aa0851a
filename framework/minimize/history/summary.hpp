// DIR/summary.json: what a report needs to know of a search, beyond its evaluations.
#pragma once

#include <filesystem>
#include <nlohmann/json.hpp>

#include "minimize/core/search.hpp"

namespace deft {

class ProblemFile;

/// No search reads it, so nothing is lost with it: the same command writes it again.
class SearchSummary {
 public:
  /// It begins with what the folder holds, or empty if that is absent or damaged.
  explicit SearchSummary(const std::filesystem::path& folder);

  void describe(const ProblemFile& problem);
  void describe(const Search& search);
  /// Takes what `solution_json` gives.
  void set_result(const nlohmann::ordered_json& solution) { json_["result"] = solution; }
  void write() const;

  /// docs/reference/problems.md lists the keys, of which any may be missing.
  const nlohmann::ordered_json& json() const { return json_; }

 private:
  std::filesystem::path path_;
  nlohmann::ordered_json json_;
};

}  // namespace deft
