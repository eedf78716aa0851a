// One write() an evaluation costs microseconds, where a database's commit would cost milliseconds.
#include "minimize/problem/history.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>

#include <cerrno>
#include <fstream>
#include <nlohmann/json.hpp>
#include <system_error>

#include "host/support/error.hpp"
#include "host/support/files.hpp"
#include "minimize/support/difference.hpp"

namespace deft {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::ordered_json;

constexpr const char* file_name = "history.jsonl";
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
  line.at("variables").get_to(history.variables);
  line.at("outputs").get_to(history.outputs);
}

/// Returns whether the line is whole.
bool read_entry(const Json& line, StoredHistory& history) {
  if (line.contains("attempt")) {
    history.attempts.emplace_back();
    return true;
  }
  HistoryEntry record{line.at("x"), {}, line.at("seconds")};
  if (line.contains("error")) {
    record.evaluation.error = line.at("error");
  } else {
    record.evaluation = {line.at("value"), line.at("violation"), line.at("outputs")};
    if (record.evaluation.outputs.size() != history.outputs.size()) return false;
  }
  return record.x.size() == history.variables.size() &&
         history.attempts.back().emplace(line.at("n"), std::move(record)).second;
}

/// Returns the bytes of whole lines. A last line without its end was cut off as it was written.
std::size_t read_lines(const fs::path& file, StoredHistory& history) {
  std::ifstream stream(file, std::ios::binary);
  if (!stream) throw BadInput(fmt::format("cannot read {}", file.string()));
  std::size_t bytes = 0;
  std::size_t number = 0;
  for (std::string text; std::getline(stream, text) && !stream.eof(); bytes += text.size() + 1) {
    const auto damaged = [&] {
      return BadInput(fmt::format("{}:{}: this line is damaged", file.string(), number));
    };
    try {
      if (++number == 1) {
        read_header(Json::parse(text), file, history);
      } else if (!read_entry(Json::parse(text), history)) {
        throw damaged();
      }
    } catch (const Json::exception&) {
      throw damaged();
    }
  }
  return bytes;
}

}  // namespace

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

History::History(const fs::path& folder, const Task& task) : path_(folder / file_name) {
  make_folder(folder);
  file_ = Descriptor(open(path_.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666));
  if (!file_.is_open()) {
    throw std::system_error(errno, std::generic_category(), "cannot write " + path_.string());
  }
  if (flock(file_.number(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw BadInput(fmt::format("another deft is working in {}", folder.string()));
  }
  const std::size_t bytes = read_lines(path_, stored_);
  if (bytes > 0) {
    require_no_difference(stored_.definition, task.definition(), "the problem",
                          "Use another folder");
  }
  fs::resize_file(path_, bytes);
  if (bytes > 0) return;
  append(line_of({{"deft_history", format_version},
                  {"version", DEFT_VERSION},
                  {"problem", Json::parse(task.definition())},
                  {"variables", task.variables().names()},
                  {"outputs", task.outputs()}}));
}

History::~History() { fdatasync(file_.number()); }

void History::begin_attempt() {
  append(line_of({{"attempt", stored_.attempts.size() + 1}, {"version", DEFT_VERSION}}));
}

void History::add(std::size_t number, Values x, const Evaluation& evaluation, double seconds) {
  const Json tail = evaluation.error.empty() ? Json{{"value", evaluation.value},
                                                    {"violation", evaluation.violation},
                                                    {"outputs", evaluation.outputs}}
                                             : Json{{"error", evaluation.error}};
  Json line{{"n", number}, {"x", std::vector(x.begin(), x.end())}, {"seconds", seconds}};
  line.update(tail);
  append(line_of(line));
}

void History::append(const std::string& line) {
  const std::scoped_lock lock(mutex_);
  // Nothing may follow a line that is not whole.
  for (std::string_view rest = line; !rest.empty() && write_error_ == 0;) {
    const ssize_t written = write(file_.number(), rest.data(), rest.size());
    if (written < 0) write_error_ = errno;
    if (written > 0) rest.remove_prefix(static_cast<std::size_t>(written));
  }
  if (write_error_ != 0) {
    throw std::system_error(write_error_, std::generic_category(),
                            "cannot write " + path_.string());
  }
  if (std::chrono::steady_clock::now() - last_sync_ < sync_spacing) return;
  fdatasync(file_.number());
  last_sync_ = std::chrono::steady_clock::now();
}

}  // namespace deft
