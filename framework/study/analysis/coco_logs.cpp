#include "study/analysis/coco_logs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "host/config/limits.hpp"
#include "host/config/values.hpp"
#include "host/support/error.hpp"
#include "host/support/files.hpp"
#include "host/support/text.hpp"
#include "host/support/warning.hpp"
#include "minimize/table/records.hpp"

namespace deft {
namespace {

namespace fs = std::filesystem;

using LoggedRun = std::vector<TracePoint>;

Node place_in(const fs::path& file) {
  return {.type = Node::Type::scalar, .file = std::make_shared<const fs::path>(file)};
}

Node scalar_at(Node place, std::string key, std::string_view text) {
  place.key = std::move(key);
  place.text = trimmed(text);
  return place;
}

/// A line with % starts a run. In every format the first field counts the evaluations, and the
/// third is the best error so far.
std::vector<LoggedRun> runs_in(const fs::path& file) {
  const std::string text = read_text(file, limits::table_size);
  std::vector<LoggedRun> runs;
  Node place = place_in(file);
  for (Lines at{text}; !at.at_end(); at.advance()) {
    place.line = at.number;
    if (at.line().starts_with('%') && (runs.empty() || !runs.back().empty())) runs.emplace_back();
    if (is_blank_line(at.line()) || is_comment_line(at.line())) continue;
    const Fields fields = record_at(at.line(), ' ').fields;
    if (runs.empty()) place.fail("expected the line with % that starts a run");
    if (fields.size() < 3) place.fail("expected the evaluations and two further numbers");
    const std::string error = lowercase(fields[2]);
    const bool has_failed = error.ends_with("nan") || error.ends_with("inf");
    runs.back().push_back(
        {read_literal_count(scalar_at(place, "evaluations", fields[0]), {0, limits::budget}),
         has_failed ? failed.value : read_literal(scalar_at(place, "error", error))});
  }
  if (!runs.empty() && runs.back().empty()) runs.pop_back();
  return runs;
}

/// The rows at targets, joined by those at fixed times where that file has the same runs.
std::vector<LoggedRun> runs_of_both_logs(fs::path file) {
  std::vector<LoggedRun> runs = runs_in(file);
  std::error_code unreadable;
  if (!fs::is_regular_file(file.replace_extension(".tdat"), unreadable)) return runs;
  const std::vector<LoggedRun> timed = runs_in(file);
  for (std::size_t k = 0; k < runs.size() && timed.size() == runs.size(); ++k) {
    runs[k].insert(runs[k].end(), timed[k].begin(), timed[k].end());
    std::ranges::stable_sort(runs[k], {}, &TracePoint::evaluation);
  }
  return runs;
}

LoggedRun improvements_in(const LoggedRun& rows) {
  LoggedRun trace;
  for (const auto [evaluation, error] : rows) {
    if (trace.empty() || error < trace.back().error)
      trace.push_back({std::max<std::size_t>(evaluation, 1), error});
  }
  return trace;
}

/// From a line such as: suite = 'bbob', funcId = 1, DIM = 2, algId = 'a name, with a comma'
Node settings_in(std::string_view line, const Node& place) {
  Node settings = place;
  settings.type = Node::Type::map;
  for (std::size_t equals = 0; (equals = line.find('=')) != std::string_view::npos;) {
    const std::string key(trimmed(line.substr(0, equals)));
    line = trimmed(line.substr(equals + 1));
    const bool is_quoted = line.starts_with('\'');
    if (is_quoted) line.remove_prefix(1);
    const std::size_t end = std::min(line.find(is_quoted ? '\'' : ','), line.size());
    settings.items.push_back(scalar_at(place, key, line.substr(0, end)));
    line.remove_prefix(std::min(line.find(',', end), line.size() - 1) + 1);
  }
  return settings;
}

RunKey key_in(const Node& settings, const fs::path& folder) {
  if (settings.find("indicator") != nullptr) settings.fail("this log has several objectives");
  RunKey key;
  key.problem.function = read_literal_count(settings.require("funcId"), {1, limits::identifier});
  key.problem.dimension = read_literal_count(settings.require("DIM"), {1, limits::dimension});
  // The oldest logs name no suite, and number the noisy functions from 101.
  const Node* suite = settings.find("suite");
  key.problem.suite = key.problem.function > 100 ? "bbob-noisy" : "bbob";
  if (suite != nullptr) key.problem.suite = lowercase(read_name(*suite));
  // ALG is what the observer writes if it is given no name.
  const Node* name = settings.find("algId");
  const bool has_name = name != nullptr && !name->text.empty() && name->text != "ALG";
  key.algorithm = read_name(has_name ? *name : scalar_node("algId", folder.filename().string()));
  return key;
}

class CocoReader {
 public:
  void add_index(const fs::path& file) {
    const std::string text = read_text(file, limits::file_size);
    const fs::path folder = absolute(file).lexically_normal().parent_path();
    Node place = place_in(file);
    std::optional<RunKey> key;
    for (Lines at{text}; !at.at_end(); at.advance()) {
      const std::string_view line = trimmed(at.line());
      place.line = at.number;
      if (line.empty()) continue;
      if (line.starts_with('%')) {
        if (key) take_budget(line, *key);
      } else if (line.find('=') != std::string_view::npos) {
        key = key_in(settings_in(line, place), folder);
      } else if (key) {
        add_runs(line, place, *key, folder);
      } else {
        place.fail("expected the line of COCO's index that has funcId and DIM");
      }
    }
  }

  /// A log states no budget, so the longest run in each dimension stands for it.
  Source source(const std::string& label) && {
    for (auto& [key, trace] : traces_)
      trace.budget = budgets_.at({key.algorithm, key.problem.dimension});
    return {.label = label,
            .runs = std::move(runs_),
            .traces = std::make_shared<const std::map<RunKey, Source::Trace>>(std::move(traces_))};
  }

 private:
  struct Log {
    std::vector<LoggedRun> runs;
    std::size_t next = 0;
  };

  void raise_budget(const RunKey& key, std::size_t evaluations) {
    std::size_t& budget = budgets_[{key.algorithm, key.problem.dimension}];
    budget = std::max({budget, evaluations, std::size_t{1}});
  }

  /// deft's own export states it in the comment.
  void take_budget(std::string_view comment, const RunKey& key) {
    constexpr std::string_view start = "% a budget of ";
    if (!comment.starts_with(start)) return;
    const double budget = to_number(split(comment.substr(start.size()), ' ')[0]).value_or(0);
    raise_budget(key, static_cast<std::size_t>(std::clamp(budget, 0.0, limits::budget)));
  }

  /// From a line such as: data_f1/f1_DIM2.dat, 1:200|0.0e+00, 2:37|2.5e-04
  void add_runs(std::string_view line, const Node& place, RunKey key, const fs::path& folder) {
    Log* log = nullptr;
    for (const std::string_view piece : split(line, ',')) {
      std::string item(trimmed(piece));
      const std::size_t colon = item.find(':');
      if (log == nullptr || item.ends_with("dat")) {
        std::ranges::replace(item, '\\', '/');
        log = &log_of(place.file->parent_path() / item);
      } else if (colon == std::string::npos) {
        if (item.empty()) continue;
        warn(place.located("a run that did not finish is left out"));
        ++log->next;
      } else {
        if (log->next >= log->runs.size())
          place.fail("this lists more runs than its data file has");
        key.problem.instance = read_literal_count(
            scalar_at(place, "instance", item.substr(0, colon)), {0, limits::identifier});
        const Node spent = scalar_at(place, "evaluations", split(item.substr(colon + 1), '|')[0]);
        add_run(key, read_literal_count(spent, {0, limits::budget}), log->runs[log->next++],
                folder);
      }
    }
  }

  /// An instance that comes again is a further run, unless it is in another experiment's folder.
  void add_run(RunKey key, std::size_t evaluations, const LoggedRun& rows, const fs::path& folder) {
    auto& [first_folder, count] = origins_.try_emplace(key, folder, 0).first->second;
    if (first_folder != folder) {
      throw BadInput(fmt::format("{} and {} both have {} on F{}; give them as separate arguments",
                                 first_folder.string(), folder.string(), in_quotes(key.algorithm),
                                 key.problem.function));
    }
    key.run = ++count;
    evaluations = std::max(evaluations, rows.back().evaluation);
    raise_budget(key, evaluations);
    const auto& trace = traces_[key] = {0, false, improvements_in(rows)};
    runs_.push_back({.key = key, .evaluations = evaluations, .error = trace.points.back().error});
  }

  Log& log_of(const fs::path& file) {
    if (!logs_.contains(file)) logs_[file].runs = runs_of_both_logs(file);
    return logs_[file];
  }

  std::map<fs::path, Log> logs_;
  std::map<RunKey, std::pair<fs::path, std::size_t>> origins_;  // the folder, and the runs so far
  std::map<std::pair<std::string, std::size_t>, std::size_t> budgets_;  // by name and dimension
  std::vector<RunSummary> runs_;
  std::map<RunKey, Source::Trace> traces_;
};

}  // namespace

std::vector<fs::path> coco_indices_in(const fs::path& path) {
  const auto is_index = [](const fs::path& file) {
    return file.extension() == ".info" && !file.filename().string().starts_with('.') &&
           fs::is_regular_file(file) &&
           read_file(file, limits::table_size).find("DIM") != std::string::npos;
  };
  std::error_code unreadable;
  if (!fs::is_directory(path, unreadable))
    return is_index(path) ? std::vector{path} : std::vector<fs::path>();
  std::vector<fs::path> indices;
  for (const auto& entry :
       fs::recursive_directory_iterator(path, fs::directory_options::skip_permission_denied)) {
    if (is_index(entry.path())) indices.push_back(entry.path());
  }
  std::ranges::sort(indices);
  return indices;
}

Source read_coco_logs(const std::string& label, const std::vector<fs::path>& indices) {
  CocoReader reader;
  for (const fs::path& index : indices) reader.add_index(index);
  return std::move(reader).source(label);
}

}  // namespace deft
