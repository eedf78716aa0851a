// All that the folder of a `deft minimize` says about its search.
#pragma once

#include <filesystem>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

#include "minimize/fit/fit.hpp"
#include "minimize/history/history.hpp"
#include "minimize/problem/formula_names.hpp"

namespace deft {

struct StoredSearch {
  /// Throws BadInput.
  explicit StoredSearch(const std::filesystem::path& folder);

  /// A number for each of `names` at the best point.
  std::vector<double> values() const;
  /// The column's heading with its unit, or else its name.
  std::string heading_of(const std::string& column) const;
  /// See DataColumn::labels.
  std::vector<std::string> labels_of(const std::string& column) const;
  /// Whether `result` is that of a search which has ended.
  bool has_ended() const { return result.contains("stopped_by"); }

  StoredHistory history;
  VariableList variables;
  Space space;
  FormulaNames names;
  nlohmann::ordered_json problem;
  nlohmann::ordered_json summary;  ///< see SearchSummary
  /// The best evaluation, or with noise the estimate. There is none if all have failed.
  std::optional<HistoryEntry> best;
  /// What `deft minimize --json` has printed. Without that, it has only the keys that the history
  /// can tell.
  nlohmann::ordered_json result = nlohmann::ordered_json::object();
  std::optional<Fit> fit;
};

/// At the best point: a fit's residuals, or its terms if it is no sum of squares, or else those
/// that were stored. It is empty if there are none.
std::vector<double> residuals_in(const StoredSearch& search);

}  // namespace deft
