// Results as they come: from a store, a table, a competition's result files or COCO's logs.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "minimize/table/table_format.hpp"
#include "study/analysis/samples.hpp"
#include "study/experiment/store.hpp"

namespace deft {

/// A row of a paper's table, which stands for runs that are not known.
struct Reported {
  std::string algorithm;
  ProblemKey problem;
  std::vector<std::size_t> instances{};  ///< if it covers several
  Moments moments{};                     ///< the deviation is NaN if none is given
  double rounding = 0;                   ///< how far the true mean may be from the printed one
  std::optional<double> median{};
  std::optional<double> best{};
  std::optional<double> worst{};
};

/// The results of one place.
struct Source {
  std::string label;
  std::vector<RunSummary> runs;
  std::shared_ptr<const Store> store{};
  std::vector<Reported> reported{};

  /// A competition's files and COCO's logs give the errors at some checkpoints.
  struct Trace {
    std::size_t budget;
    bool has_thousandths;
    std::vector<TracePoint> points;
  };
  std::shared_ptr<const std::map<RunKey, Trace>> traces{};
};

/// What files may leave unsaid.
struct SourceOptions {
  std::optional<std::string> suite{};
  /// Whether the numbers in file names skip withdrawn functions, as they do since 2024.
  std::optional<bool> closes_gaps{};
  std::optional<std::size_t> dimension{};
  std::optional<std::size_t> runs{};  ///< behind each mean
  TableFormat format{};
  std::vector<std::string> values{};  ///< the algorithms whose results include the biases
};

/// Throws BadInput unless the folder has a store.
Source read_store(const std::filesystem::path& folder);

/// Each path is a folder with a store, a table, or a competition's result file or an index of
/// COCO's, or a folder of either. What a file does not say is taken from the options, or else with
/// a warning from the other sources or the suite's rules. Throws BadInput.
std::vector<Source> read_sources(const Host& host, const std::vector<std::filesystem::path>& paths,
                                 const SourceOptions& options = {});

}  // namespace deft
