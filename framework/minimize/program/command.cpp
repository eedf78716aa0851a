#include "minimize/program/command.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <limits>
#include <stdexcept>
#include <utility>

#include "host/config/values.hpp"
#include "host/support/text.hpp"
#include "minimize/program/answer.hpp"
#include "minimize/program/pool.hpp"
#include "minimize/program/program.hpp"
#include "minimize/program/surroundings.hpp"

namespace deft {
namespace {

constexpr std::size_t quoted_errors = 2000;  // bytes
constexpr Program::Seconds time_to_leave(1);

Invocation invocation_of(const Node& command) {
  Invocation invocation;
  invocation.folder = command.file ? std::filesystem::absolute(*command.file).parent_path()
                                   : std::filesystem::current_path();
  for (const Node& word : command.one_or_more()) {
    invocation.arguments.push_back(word.scalar("a word"));
  }
  const std::string& first = invocation.arguments.front();
  try {
    invocation.executable = find_executable(first, invocation.folder);
  } catch (const std::invalid_argument& error) {
    const bool one_string = command.is_scalar() && first.find(' ') != std::string::npos;
    command.fail(
        std::string(error.what()) +
        (one_string ? ". There is no shell: list the words, as in [./model, --fast]" : ""));
  }
  return invocation;
}

/// The reason, followed by the end of what the program wrote to standard error.
std::runtime_error failure(const std::string& reason, const Program& program) {
  const std::string_view said = trimmed(program.errors);
  if (said.empty()) return std::runtime_error(reason);
  return std::runtime_error(fmt::format(
      "{}:\n{}", reason, said.substr(said.size() - std::min(said.size(), quoted_errors))));
}

class Command : public Objective {
 public:
  explicit Command(const Node& objective)
      : invocation_(invocation_of(objective.require("command"))),
        concurrent_(read_flag(objective, "concurrent", true)) {
    if (const Node* timeout = objective.find("timeout")) {
      timeout_ = Program::Seconds(read_real(*timeout, {1e-3, 1e9}));
    }
    if (const Node* outputs = objective.find("outputs")) {
      for (const Node& name : outputs->one_or_more()) outputs_.push_back(read_name(name));
    }
  }

  std::vector<std::string> outputs() const final { return outputs_; }
  bool concurrent() const final { return concurrent_; }

 protected:
  std::unique_ptr<Program> start() const { return std::make_unique<Program>(invocation_); }

  static std::string line_of(std::span<const double> x) {
    return fmt::format("{}\n", fmt::join(x, " "));
  }

  void await(Program& program, const std::function<bool()>& enough, const char* advice) const {
    if (program.wait(timeout_, enough)) return;
    throw failure(fmt::format("it timed out after {} s{}", timeout_.count(), advice), program);
  }

  static void read(const Program& program, std::span<double> results) try {
    read_answer(last_line(program.output), results);
  } catch (const std::runtime_error& error) {
    throw failure(error.what(), program);
  }

 private:
  Invocation invocation_;
  bool concurrent_;
  Program::Seconds timeout_{std::numeric_limits<double>::infinity()};
  std::vector<std::string> outputs_;
};

class ProcessEach final : public Command {
 public:
  using Command::Command;

  void evaluate(std::span<const double> x, std::span<double> results) override {
    const ProgramSlot slot;
    const auto program = start();
    program->send(line_of(x), true);
    await(
        *program, [] { return false; }, "");
    if (const std::string fault = program->ending().value_or(""); !fault.empty()) {
      throw failure(fault, *program);
    }
    read(*program, results);
  }
};

/// After anything but one clean line the process is replaced, since its next line might answer
/// the wrong point.
class Persistent final : public Command {
 public:
  using Command::Command;

  void evaluate(std::span<const double> x, std::span<double> results) override {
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
    read(program, results);
    program.output.clear();
    program.errors.clear();
    server->has_answered = true;
    servers_.give_back(std::move(server));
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

  Pool<Server> servers_{[this] { return std::make_unique<Server>(start()); }};
};

}  // namespace

std::unique_ptr<Objective> read_command(const Node& objective) {
  objective.allow_only({"command", "persistent", "timeout", "outputs", "concurrent"});
  if (read_flag(objective, "persistent", false)) return std::make_unique<Persistent>(objective);
  return std::make_unique<ProcessEach>(objective);
}

}  // namespace deft
