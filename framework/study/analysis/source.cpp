#include "study/analysis/source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "host/support/warning.hpp"
#include "study/analysis/biases.hpp"
#include "study/analysis/coco_logs.hpp"
#include "study/analysis/result_files.hpp"
#include "study/analysis/result_names.hpp"
#include "study/analysis/result_tables.hpp"
#include "study/experiment/rules.hpp"

namespace deft {
namespace {

namespace fs = std::filesystem;

/// The suite or the dimension that all problems share, of those that have one.
template <class Value>
std::optional<Value> only_one_in(const std::vector<Source>& sources, Value ProblemKey::*member) {
  std::set<Value> values;
  for (const Source& source : sources) {
    for (const RunSummary& run : source.runs) values.insert(run.key.problem.*member);
    for (const Reported& row : source.reported) values.insert(row.problem.*member);
  }
  values.erase(Value());
  return values.size() == 1 ? std::optional(*values.begin()) : std::nullopt;
}

/// Supplies what one source does not say.
class Unsaid {
 public:
  Unsaid(const Host& host, const std::vector<Source>& sources, std::string label,
         SourceOptions options)
      : host_(host), sources_(sources), label_(std::move(label)), options_(std::move(options)) {}

  std::string suite() {
    if (!options_.suite)
      options_.suite = guess(only_one_in(sources_, &ProblemKey::suite), "suite", "--suite NAME");
    return lowercase(*options_.suite);
  }

  void complete(Source& source) {
    if (source.store) return;
    for (RunSummary& run : source.runs) complete(run.key.problem);
    for (Reported& row : source.reported) complete(row);
  }

  void complete(ProblemKey& problem) {
    if (problem.suite.empty()) problem.suite = suite();
    if (problem.dimension > 0) return;
    const auto own = rulebook_of(host_.registry(), problem.suite)->dimensions(problem.function);
    if (!options_.dimension && own.size() != 1) {
      options_.dimension =
          guess(only_one_in(sources_, &ProblemKey::dimension), "dimension", "--dimension D");
    }
    problem.dimension = options_.dimension ? *options_.dimension : own.front();
  }

  void complete(Reported& row) {
    complete(row.problem);
    if (row.moments.count > 0) return;
    if (!options_.runs) {
      const Rules rules =
          rulebook_of(host_.registry(), row.problem.suite)->rules(row.problem.dimension);
      const std::size_t runs = rules.runs * std::max<std::size_t>(rules.instances.size(), 1);
      options_.runs = guess(runs > 0 ? std::optional(runs) : std::nullopt, "runs", "--runs N");
    }
    row.moments.count = *options_.runs;
  }

 private:
  template <class Value>
  Value guess(const std::optional<Value>& usual, std::string_view column,
              std::string_view option) const {
    if (!usual) {
      throw BadInput(fmt::format(
          "{} does not name its {}; give {}{}", label_, column, option,
          column == "suite" ? ""
                            : ", or a column for it. A full table of means has the columns "
                              "algorithm, function, dimension, runs, mean and std"));
    }
    warn(fmt::format("{} does not name its {}, so {} is assumed; see {}", label_, column, *usual,
                     option.substr(0, option.find(' '))));
    return *usual;
  }

  const Host& host_;
  const std::vector<Source>& sources_;
  std::string label_;
  SourceOptions options_;
};

/// A table can have a name like a result file's, such as means_F1_D30.csv.
bool is_result_file(const fs::path& path, const SourceOptions& options) {
  return has_official_name(path) || (key_in_name(path) && !is_result_table(path, options.format));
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
  std::map<std::size_t, std::vector<fs::path>> coco_indices;
  const auto source_for = [&](const fs::path& path, bool is_folder) {
    const fs::path folder = is_folder ? path : path.parent_path();
    const std::size_t place =
        is_folder ? sources.size() : loose_files.try_emplace(folder, sources.size()).first->second;
    if (place == sources.size()) sources.push_back({folder.empty() ? "." : folder.string(), {}});
    return place;
  };
  for (const fs::path& path : paths) {
    std::error_code unreadable;
    const bool is_folder = fs::is_directory(path, unreadable);
    if (Store::exists(path)) {
      sources.push_back(read_store(path));
    } else if (const auto indices = coco_indices_in(path); !indices.empty()) {
      std::ranges::copy(indices, std::back_inserter(coco_indices[source_for(path, is_folder)]));
    } else if (is_folder) {
      result_files[source_for(path, true)] = result_files_in(path);
    } else if (is_result_file(path, options)) {
      result_files[source_for(path, false)].push_back(path);
    } else {
      sources.push_back(read_result_table(path, options.format));
    }
  }
  for (const auto& [place, indices] : coco_indices) {
    if (result_files.contains(place))
      throw BadInput(sources[place].label +
                     " has both result files and COCO's logs; keep them in two folders");
    sources[place] = read_coco_logs(sources[place].label, indices);
  }
  for (std::size_t i = 0; i < sources.size(); ++i) {
    Unsaid unsaid(host, sources, sources[i].label, options);
    if (result_files.contains(i)) {
      sources[i] = read_result_files(host, sources[i].label, result_files[i], options,
                                     [&] { return unsaid.suite(); });
    }
    unsaid.complete(sources[i]);
  }
  subtract_biases(host, options.values, sources);
  return sources;
}

}  // namespace deft
