#include "minimize/program/command.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <limits>
#include <stdexcept>
#include <utility>

#include "host/config/values.hpp"
#include "host/support/files.hpp"
#include "host/support/text.hpp"
#include "host/support/warning.hpp"
#include "minimize/problem/forms.hpp"
#include "minimize/program/answer.hpp"
#include "minimize/program/pool.hpp"
#include "minimize/program/surroundings.hpp"
#include "minimize/support/own_folder.hpp"

namespace deft {
namespace {

constexpr std::size_t quoted_errors = 2000;  // bytes
constexpr Program::Seconds time_to_leave(1);

std::string quoted_end(std::string_view text) {
  const std::string_view said = trimmed(text);
  if (said.empty()) return "";
  return fmt::format(":\n{}", said.substr(said.size() - std::min(said.size(), quoted_errors)));
}

/// The reason, followed by the end of what the program wrote to standard error.
std::runtime_error failure(const std::string& reason, const Program& program) {
  return std::runtime_error(reason + quoted_end(program.errors));
}

class ProcessEach final : public Command {
 public:
  using Command::Command;

  std::string run_in(const std::filesystem::path& folder, std::span<const double> x,
                     std::span<double> results) override {
    const ProgramSlot slot;
    // A label may come long before the end.
    Program program(staging().prepare(x, folder), where().has_patterns() ? 64 * mebibyte : 65536);
    program.send(line_of(x), true);
    try {
      await(
          program, [] { return false; }, "");
      if (const std::string fault = program.ending().value_or(""); !fault.empty()) {
        // Many programs complain on standard output.
        throw std::runtime_error(
            fault + quoted_end(trimmed(program.errors).empty() ? program.output : program.errors));
      }
      std::string table = read(program, folder, results);
      leave_streams(program, folder);
      return table;
    } catch (const std::runtime_error&) {
      leave_streams(program, folder);
      throw;
    }
  }

 private:
  void leave_streams(const Program& program, const std::filesystem::path& folder) const {
    if (!staging().has_own_folder()) return;
    if (!program.output.empty()) std::ofstream(folder / "deft-stdout.txt") << program.output;
    if (!program.errors.empty()) std::ofstream(folder / "deft-stderr.txt") << program.errors;
  }
};

/// After anything but one clean line the process is replaced, since its next line might answer
/// the wrong point.
class Persistent final : public Command {
 public:
  Persistent(const Node& objective, const VariableList& variables) : Command(objective, variables) {
    if (staging().is_constant() && !where().has_patterns()) return;
    objective.require("persistent")
        .fail(
            "such a program reads a line and prints a line, so it cannot have placeholders, a "
            "folder of its own, labels, patterns or a table");
  }

  std::string run_in(const std::filesystem::path& folder, std::span<const double> x,
                     std::span<double> results) override {
    const ProgramSlot slot;
    auto server = servers_.take();
    while (std::exchange(server->has_answered, false) && !server->is_quiet()) {
      server = servers_.take();
    }
    Program& program = *server->program;
    program.send(line_of(x), false);
    const auto has_line = [&] {
      return program.output.find('\n', program.output.find_first_not_of(" \t\r\n")) !=
             std::string::npos;
    };
    await(program, has_line, " (does it flush its output?)");
    if (const std::string fault = program.ending().value_or(""); !fault.empty() && !has_line()) {
      throw failure(fault, program);
    }
    if (last_line(program.output) != trimmed(program.output)) {
      throw failure("it printed several lines for one point: " + in_quotes(program.output),
                    program);
    }
    read(program, folder, results);
    program.output.clear();
    program.errors.clear();
    server->has_answered = true;
    servers_.give_back(std::move(server));
    return "";
  }

 private:
  struct Server {
    explicit Server(std::unique_ptr<Program> started) : program(std::move(started)) {}
    Server(const Server&) = delete;
    Server& operator=(const Server&) = delete;

    /// One that has served well sees the end of its input, and gets a moment to tidy up.
    ~Server() {
      if (!has_answered) return;
      try {
        program->send("", true);
        program->wait(time_to_leave, [] { return false; });
      } catch (const std::exception&) {
        // It is killed all the same.
      }
    }

    /// Whether it is alive, and has said nothing since its last answer.
    bool is_quiet() const {
      return !program->wait(Program::Seconds(0), [&] { return !trimmed(program->output).empty(); });
    }

    std::unique_ptr<Program> program;
    bool has_answered = false;
  };

  Pool<Server> servers_{[this] {
    return std::make_unique<Server>(std::make_unique<Program>(staging().prepare({}, {})));
  }};
};

}  // namespace

Command::Command(const Node& objective, const VariableList& variables)
    : variables_(variables),
      results_(objective),
      staging_(objective, variables, results_.files()),
      concurrent_(read_flag(objective, "concurrent", true)),
      timeout_(std::numeric_limits<double>::infinity()) {
  if (const Node* timeout = objective.find("timeout")) {
    timeout_ = Program::Seconds(read_real(*timeout, {1e-3, 1e9}));
  }
  for (const Declaration& declared : variables.declarations) {
    const auto is_not_one_word = [](const std::string& choice) {
      return choice.empty() || choice.find_first_of(" \t") != std::string::npos;
    };
    const auto choice = std::ranges::find_if(declared.choices, is_not_one_word);
    if (choice == declared.choices.end() || staging_.has_placeholder_for(declared.first)) continue;
    warn(objective.require("command").located(
        fmt::format("the choice {} is not one word, so it shifts the fields after it on standard "
                    "input; pass it "
                    "as \"{{{{{}}}}}\", or write it with _",
                    in_quotes(*choice), declared.name)));
  }
}

std::string Command::run(const std::filesystem::path& folder, std::span<const double> x,
                         std::span<double> results) {
  if (!folder.empty() || !staging_.has_own_folder()) return run_in(folder, x, results);
  std::error_code none;
  const std::filesystem::path temporary = std::filesystem::temp_directory_path(none);
  return run_in(OwnFolder::unique((none ? "/tmp" : temporary) / "deft-").path(), x, results);
}

std::string Command::line_of(std::span<const double> x) const {
  std::string line;
  for (std::size_t i = 0; i < x.size(); ++i) line += text_for_program(variables_, i, x[i]) + ' ';
  line.back() = '\n';
  return line;
}

void Command::await(Program& program, const std::function<bool()>& enough,
                    const char* advice) const {
  if (program.wait(timeout_, enough)) return;
  throw failure(fmt::format("it timed out after {} s{}", timeout_.count(), advice), program);
}

std::string Command::read(const Program& program, const std::filesystem::path& folder,
                          std::span<double> results) const try {
  results_.read(program.output, folder, results);
  return results_.table(program.output, folder);
} catch (const std::runtime_error& error) {
  throw failure(error.what(), program);
}

std::unique_ptr<Command> read_command(const Node& objective, const VariableList& variables) {
  objective.allow_only(names_in(forms::command_objective()));
  if (read_flag(objective, "persistent", false)) {
    return std::make_unique<Persistent>(objective, variables);
  }
  return std::make_unique<ProcessEach>(objective, variables);
}

}  // namespace deft
