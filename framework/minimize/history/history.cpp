// One write() an evaluation costs microseconds, where a database's commit would cost milliseconds.
#include "minimize/history/history.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <fstream>
#include <limits>
#include <nlohmann/json.hpp>
#include <set>
#include <system_error>

#include "host/config/yaml.hpp"
#include "host/support/error.hpp"
#include "host/support/files.hpp"
#include "host/support/warning.hpp"
#include "minimize/fit/fit.hpp"
#include "minimize/history/recheck.hpp"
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

/// The JSON library would take several times as long. JSON has no infinity, which only the value
/// of a constraint that is met can be.
void append_number(double number, std::string& text) {
  constexpr double largest = std::numeric_limits<double>::max();
  std::array<char, 32> letters;
  char* end =
      std::to_chars(letters.begin(), letters.end(), std::clamp(number, -largest, largest)).ptr;
  text.append(letters.begin(), end);
  const auto is_mark = [](char letter) { return letter == '.' || letter == 'e'; };
  if (std::none_of(letters.begin(), end, is_mark)) text += ".0";
}

void append_list(const char* before, Values numbers, std::string& text) {
  text += before;
  for (const double& number : numbers) {
    if (&number != numbers.data()) text += ',';
    append_number(number, text);
  }
  text += ']';
}

void read_header(const Json& line, const fs::path& file, StoredHistory& history) {
  if (const double found = line.at("deft_history"); found != format_version) {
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
  if (!line.at("n").is_number_unsigned()) return false;
  HistoryEntry& entry = history.attempts.back().emplace_back(
      HistoryEntry{line.at("n"), line.at("x"), {}, line.at("seconds")});
  if (line.contains("error")) {
    entry.evaluation.error = line.at("error");
  } else {
    entry.evaluation = {line.at("value"), line.at("violation"), line.at("outputs")};
    if (entry.evaluation.outputs.size() != history.outputs.size()) return false;
    for (const double value : line.value("constraints", Json::array())) {
      entry.evaluation.outputs.push_back(value);
    }
    if (line.contains("residuals")) line.at("residuals").get_to(entry.evaluation.residuals);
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
      return BadInput(fmt::format(
          "{}:{}: this line is damaged. {}", file.string(), number,
          number == 1 ? "It says what was solved, so restore it from a copy, or use a new folder"
                      : "Delete it to go on; the other evaluations are kept"));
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

History::History(const fs::path& folder, const ProblemFile& problem, const Evaluator& evaluator)
    : path_(folder / file_name), problem_(problem), named_outputs_(problem.outputs().size()) {
  make_folder(folder);
  file_ = Descriptor(open(path_.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666));
  if (!file_.is_open()) {
    throw std::system_error(errno, std::generic_category(), "cannot write " + path_.string());
  }
  if (flock(file_.number(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw BadInput(fmt::format("another deft is working in {}", folder.string()));
  }
  const std::size_t bytes = load();
  if (bytes > 0) require_same_problem();
  fs::resize_file(path_, bytes);
  const bool has_other_code = !stored_.build.empty() && stored_.build != problem.build();
  // If every evaluation had failed, the new code is the repair.
  if (bytes == 0 || (has_other_code && stored_.best_first().empty())) {
    write_header();
  } else if (has_other_code) {
    require_same_code(evaluator);
  }
  if (problem.fit() != nullptr) write_file(folder / fit_file_name, problem.fit()->data().csv());
}

/// Returns the bytes of the file's whole lines.
std::size_t History::load() {
  stored_ = {};
  return read_lines(path_, stored_);
}

void History::write_header() {
  stored_ = {};
  fs::resize_file(path_, 0);
  Json header{{"deft_history", format_version},
              {"version", DEFT_VERSION},
              {"problem", Json::parse(problem_.definition())},
              {"variables", problem_.variables().names()},
              {"outputs", problem_.outputs()}};
  if (const std::string build = problem_.build(); !build.empty()) header["build"] = build;
  unwritten_ = line_of(header);
  flush();
}

/// A program's code changes for many reasons that leave its function alone, so that gets a trial.
void History::require_same_code(const Evaluator& evaluator) const {
  if (problem_.evaluator() != nullptr) {
    throw BadInput(fmt::format(
        "the folder holds results of another build of the objective's plugin. {}.", remedy));
  }
  const auto entries = stored_.in_order();
  const auto has_worked = [](const HistoryEntry* entry) { return entry->evaluation.error.empty(); };
  for (const HistoryEntry* entry :
       {*std::ranges::find_if(entries, has_worked), stored_.best_first()[0]}) {
    if (gives_again(*entry, problem_.model(), evaluator)) continue;
    throw BadInput(fmt::format(
        "the folder holds results of another function: the objective or a constraint no longer "
        "gives what evaluation {} had. {}.",
        entry->number, remedy));
  }
  warn("the code has changed, but gives the stored results at two points, so those are kept");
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
  for (const HistoryEntry* entry : stored_.in_order()) {
    const Evaluation& stored = entry->evaluation;
    if (!stored.error.empty() || stored.outputs.size() == problem_.model().outputs) continue;
    throw BadInput(fmt::format("{}: evaluation {} is damaged", path_.string(), entry->number));
  }
}

// A worker that was forked meanwhile shares the lock, so closing the file would not release it.
History::~History() {
  fdatasync(file_.number());
  flock(file_.number(), LOCK_UN);
}

void History::take_back(std::size_t evaluations) {
  if (evaluations == 0) return;
  fs::resize_file(path_, stored_.line_starts.at(stored_.line_starts.size() - evaluations));
  load();
  require_same_problem();
}

void History::begin_attempt() {
  Json line{{"attempt", stored_.attempts.size() + 1}, {"version", DEFT_VERSION}};
  if (is_widened_) line["problem"] = Json::parse(problem_.definition());
  unwritten_ = line_of(line);
  flush();
}

void History::add(const HistoryEntry& entry) {
  const auto& [value, violation, outputs, error, residuals] = entry.evaluation;
  unwritten_.append(R"({"n":)").append(std::to_string(entry.number));
  append_list(R"(,"x":[)", entry.x, unwritten_);
  append_number(entry.seconds, unwritten_.append(R"(,"seconds":)"));
  if (!error.empty()) {
    unwritten_.append(",").append(line_of({{"error", error}}).substr(1));
    return;
  }
  append_number(value, unwritten_.append(R"(,"value":)"));
  append_number(violation, unwritten_.append(R"(,"violation":)"));
  append_list(R"(,"outputs":[)", Values(outputs).first(named_outputs_), unwritten_);
  if (outputs.size() > named_outputs_) {
    append_list(R"(,"constraints":[)", Values(outputs).subspan(named_outputs_), unwritten_);
  }
  if (!residuals.empty() && problem_.model().squares.value().keeps(residuals.size())) {
    append_list(R"(,"residuals":[)", residuals, unwritten_);
  }
  unwritten_ += "}\n";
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
