// One write() an evaluation costs microseconds, where a database's commit would cost milliseconds.
#include "minimize/history/history.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <nlohmann/json.hpp>
#include <set>
#include <system_error>

#include "host/config/yaml.hpp"
#include "host/support/error.hpp"
#include "host/support/files.hpp"
#include "minimize/problem/fit.hpp"
#include "minimize/problem/problem_file.hpp"
#include "minimize/support/difference.hpp"

namespace deft {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::ordered_json;

constexpr const char* file_name = "history.jsonl";
constexpr const char* remedy = "Use another folder; with 'starts', this one can start the search";
constexpr int format_version = 1;
constexpr std::chrono::seconds sync_spacing(1);

std::string line_of(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

void read_header(const Json& line, const fs::path& file, StoredHistory& history) {
  if (const int found = line.at("deft_history"); found != format_version) {
    throw BadInput(
        fmt::format("{} has format version {}, from a newer deft; this one reads up to {}",
                    file.string(), found, format_version));
  }
  history.definition = line.at("problem").dump();
  history.build = line.value("build", "");
  line.at("variables").get_to(history.variables);
  line.at("outputs").get_to(history.outputs);
}

/// Returns whether the line is whole. `numbers` holds those of the attempt so far.
bool read_entry(const Json& line, StoredHistory& history, std::set<std::size_t>& numbers) {
  if (line.contains("attempt")) {
    history.attempts.emplace_back();
    numbers.clear();
    if (line.contains("problem")) history.definition = line.at("problem").dump();
    return true;
  }
  HistoryEntry& entry = history.attempts.back().emplace_back(
      HistoryEntry{line.at("n"), line.at("x"), {}, line.at("seconds")});
  if (line.contains("error")) {
    entry.evaluation.error = line.at("error");
  } else {
    entry.evaluation = {line.at("value"), line.at("violation"), line.at("outputs")};
    if (entry.evaluation.outputs.size() != history.outputs.size()) return false;
  }
  return entry.x.size() == history.variables.size() && numbers.insert(entry.number).second;
}

/// Whether the variables are the stored ones, and can take all their values and perhaps more.
bool covers(const VariableList& now, const StoredHistory& stored) {
  const VariableList before = stored.declared();
  if (now.names() != stored.variables || before.names() != stored.variables) return false;
  for (std::size_t i = 0; i < now.variables.size(); ++i) {
    const auto& choices = before.choices_of(i);
    const auto& more = now.choices_of(i);
    if (choices.empty() != more.empty() || now.variables[i].lower > before.variables[i].lower ||
        now.variables[i].upper < before.variables[i].upper ||
        !std::equal(choices.begin(), choices.end(), more.begin())) {
      return false;
    }
  }
  const auto entries = stored.in_order();
  return std::all_of(entries.begin(), entries.end(), [&](const HistoryEntry* entry) {
    std::size_t i = 0;
    return std::all_of(entry->x.begin(), entry->x.end(),
                       [&](double x) { return now.allows(i++, x); });
  });
}

/// Returns the bytes of whole lines. A last line without its end was cut off as it was written.
std::size_t read_lines(const fs::path& file, StoredHistory& history) {
  std::ifstream stream(file, std::ios::binary);
  if (!stream) throw BadInput(fmt::format("cannot read {}", file.string()));
  std::size_t bytes = 0;
  std::size_t number = 0;
  std::set<std::size_t> numbers;
  for (std::string text; std::getline(stream, text) && !stream.eof(); bytes += text.size() + 1) {
    const auto damaged = [&] {
      return BadInput(fmt::format("{}:{}: this line is damaged", file.string(), number));
    };
    try {
      ++number;
      const Json line = Json::parse(text);
      if (number == 1) {
        read_header(line, file, history);
      } else if (!read_entry(line, history, numbers)) {
        throw damaged();
      }
      if (line.contains("n")) history.line_starts.push_back(bytes);
    } catch (const Json::exception&) {
      throw damaged();
    }
  }
  return bytes;
}

}  // namespace

VariableList StoredHistory::declared() const {
  VariableList list = read_variables(parse_yaml(definition));
  if (list.variables.size() != variables.size()) throw BadInput("the history's problem is damaged");
  return list;
}

bool StoredHistory::maximizes() const { return Json::parse(definition).value("maximize", false); }

std::vector<const HistoryEntry*> StoredHistory::best_first() const {
  std::vector<const HistoryEntry*> entries = in_order();
  std::erase_if(entries,
                [](const HistoryEntry* entry) { return !entry->evaluation.error.empty(); });
  const auto fitness = [maximize = maximizes()](const HistoryEntry* entry) {
    return fitness_of(entry->evaluation.value, entry->evaluation.violation, maximize);
  };
  std::stable_sort(entries.begin(), entries.end(),
                   [&](auto* a, auto* b) { return fitness(a) < fitness(b); });
  return entries;
}

bool is_history_column(const std::string& name) {
  return name == "evaluation" || name == "value" || name == "violation" || name == "seconds" ||
         name == "error";
}

bool has_history(const fs::path& folder) {
  std::error_code unreadable;
  return fs::is_regular_file(folder / file_name, unreadable);
}

StoredHistory read_history(const fs::path& folder) {
  StoredHistory history;
  if (read_lines(folder / file_name, history) == 0) {
    throw BadInput(fmt::format("{} holds no evaluations yet", (folder / file_name).string()));
  }
  return history;
}

History::History(const fs::path& folder, const ProblemFile& problem)
    : path_(folder / file_name), problem_(problem), named_outputs_(problem.outputs().size()) {
  make_folder(folder);
  file_ = Descriptor(open(path_.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666));
  if (!file_.is_open()) {
    throw std::system_error(errno, std::generic_category(), "cannot write " + path_.string());
  }
  if (flock(file_.number(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw BadInput(fmt::format("another deft is working in {}", folder.string()));
  }
  load();
  const FileEvaluator* evaluator = problem.evaluator();
  const Fit* fit = evaluator != nullptr ? evaluator->objective().fit : nullptr;
  if (fit != nullptr) write_file(folder / fit_file_name, fit->csv());
}

void History::load() {
  stored_ = {};
  std::size_t bytes = read_lines(path_, stored_);
  if (bytes > 0) require_same_problem();
  const std::string build = problem_.build();
  if (!stored_.build.empty() && stored_.build != build) {
    if (!stored_.best_first().empty()) {
      throw BadInput(fmt::format(
          "the folder holds results of another build of the objective's plugin. {}.", remedy));
    }
    // The new build is the repair of one that always failed.
    stored_ = {};
    bytes = 0;
  }
  fs::resize_file(path_, bytes);
  if (bytes > 0) return;
  Json header{{"deft_history", format_version},
              {"version", DEFT_VERSION},
              {"problem", Json::parse(problem_.definition())},
              {"variables", problem_.variables().names()},
              {"outputs", problem_.outputs()}};
  if (!build.empty()) header["build"] = build;
  unwritten_ = line_of(header);
  flush();
}

void History::require_same_problem() {
  Json before = Json::parse(problem_.host() != nullptr
                                ? with_todays_defaults(*problem_.host(), stored_.definition)
                                : stored_.definition);
  Json now = Json::parse(problem_.definition());
  is_widened_ = before["variables"] != now["variables"] && covers(problem_.variables(), stored_);
  if (is_widened_) before["variables"] = now["variables"];
  for (Json* problem : {&before, &now}) problem->erase("skip_infeasible");
  if (before["objective"].contains("digest") && now["objective"].contains("digest")) {
    require_same("the digest of the templates or data", before["objective"]["digest"],
                 now["objective"]["digest"], remedy);
  }
  require_no_difference(before.dump(), now.dump(), "the problem", remedy);
}

History::~History() { fdatasync(file_.number()); }

void History::take_back(std::size_t evaluations) {
  if (evaluations == 0) return;
  fs::resize_file(path_, stored_.line_starts.at(stored_.line_starts.size() - evaluations));
  load();
}

void History::begin_attempt() {
  Json line{{"attempt", stored_.attempts.size() + 1}, {"version", DEFT_VERSION}};
  if (is_widened_) line["problem"] = Json::parse(problem_.definition());
  unwritten_ = line_of(line);
  flush();
}

void History::add(const HistoryEntry& entry) {
  const Evaluation& evaluation = entry.evaluation;
  const Json tail = evaluation.error.empty() ? Json{{"value", evaluation.value},
                                                    {"violation", evaluation.violation},
                                                    {"outputs", evaluation.outputs}}
                                             : Json{{"error", evaluation.error}};
  Json line{{"n", entry.number}, {"x", entry.x}, {"seconds", entry.seconds}};
  line.update(tail);
  unwritten_ += line_of(line);
}

void History::flush() {
  // Nothing may follow a line that is not whole.
  for (std::string_view rest = unwritten_; !rest.empty() && write_error_ == 0;) {
    const ssize_t written = write(file_.number(), rest.data(), rest.size());
    if (written < 0) write_error_ = errno;
    if (written > 0) rest.remove_prefix(static_cast<std::size_t>(written));
  }
  unwritten_.clear();
  if (write_error_ != 0) {
    throw std::system_error(write_error_, std::generic_category(),
                            "cannot write " + path_.string());
  }
  if (std::chrono::steady_clock::now() - last_sync_ < sync_spacing) return;
  fdatasync(file_.number());
  last_sync_ = std::chrono::steady_clock::now();
}

}  // namespace deft
