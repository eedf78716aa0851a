#include "study/analysis/source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "host/support/warning.hpp"
#include "study/analysis/csv_results.hpp"
#include "study/analysis/result_files.hpp"

namespace deft {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> result_files_in(const fs::path& folder) {
  std::vector<fs::path> files;
  for (const auto& entry :
       fs::recursive_directory_iterator(folder, fs::directory_options::skip_permission_denied)) {
    if (!entry.is_regular_file()) continue;
    if (is_result_file(entry.path())) {
      files.push_back(entry.path());
    } else if (entry.path().extension() == ".txt") {
      warn(entry.path().string() +
           " is left out: its name is not ALGORITHM_FUNCTION_DIMENSION.txt");
    }
  }
  if (files.empty()) {
    throw BadInput(
        fmt::format("'{}' holds no results: no results.sqlite, and no file named "
                    "ALGORITHM_FUNCTION_DIMENSION.txt",
                    folder.string()));
  }
  std::sort(files.begin(), files.end());
  return files;
}

std::string only_suite_in(const std::vector<Source>& sources, const std::string& asker) {
  std::set<std::string> suites;
  for (const Source& source : sources) {
    for (const RunSummary& run : source.runs) suites.insert(run.key.problem.suite);
    for (const Reported& row : source.reported) suites.insert(row.problem.suite);
  }
  suites.erase("");
  if (suites.size() != 1) throw BadInput(asker + " does not name its suite; give --suite NAME");
  warn(fmt::format("{} does not name its suite, and is taken to be on {}; see --suite", asker,
                   *suites.begin()));
  return *suites.begin();
}

}  // namespace

Source read_store(const fs::path& folder) {
  const auto store = std::make_shared<const Store>(Store::open(folder));
  return {folder.string(), store->runs(), store};
}

std::vector<Source> read_sources(const Host& host, const std::vector<fs::path>& paths,
                                 const SourceOptions& options) {
  std::vector<Source> sources;
  std::map<std::size_t, std::vector<fs::path>> result_files;  // by source
  std::map<fs::path, std::size_t> loose_files;                // those of a folder are one source
  for (const fs::path& path : paths) {
    std::error_code unreadable;
    if (Store::exists(path)) {
      sources.push_back(read_store(path));
    } else if (fs::is_directory(path, unreadable)) {
      result_files[sources.size()] = result_files_in(path);
      sources.push_back({path.string(), {}});
    } else if (is_result_file(path)) {
      const auto [place, is_new] = loose_files.try_emplace(path.parent_path(), sources.size());
      if (is_new)
        sources.push_back({path.has_parent_path() ? path.parent_path().string() : ".", {}});
      result_files[place->second].push_back(path);
    } else {
      sources.push_back(read_csv_results(path));
    }
  }
  for (std::size_t i = 0; i < sources.size(); ++i) {
    std::optional<std::string> suite = options.suite;
    const auto usual_suite = [&] {
      if (!suite) suite = only_suite_in(sources, sources[i].label);
      return lowercase(*suite);
    };
    if (result_files.contains(i))
      sources[i] = read_result_files(host, sources[i].label, result_files[i], options, usual_suite);
    for (Reported& row : sources[i].reported) {
      if (row.problem.suite.empty()) row.problem.suite = usual_suite();
    }
  }
  return sources;
}

}  // namespace deft
