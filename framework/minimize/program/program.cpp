#include "minimize/program/program.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <system_error>

#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "minimize/support/interruption.hpp"

namespace deft {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

constexpr std::size_t kept_bytes = 65536;

struct Pipe {
  Pipe() {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) {
      throw BadInput(fmt::format("cannot make a pipe: {}", std::strerror(errno)));
    }
    reader = Descriptor(ends[0]);
    writer = Descriptor(ends[1]);
  }

  Descriptor reader;
  Descriptor writer;
};

bool can_run(const fs::path& file) {
  std::error_code unreadable;
  return fs::is_regular_file(file, unreadable) && access(file.c_str(), X_OK) == 0;
}

/// Runs between fork and exec, where nothing may allocate. It returns only if it fails.
void become(const Invocation& invocation, char* const* arguments, std::array<int, 3> streams,
            pid_t parent) {
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) return;
  std::signal(SIGXFSZ, SIG_DFL);
  int number = 0;
  for (const int stream : streams) dup2(stream, number++);
  if (chdir(invocation.folder.c_str()) == 0) execv(invocation.executable.c_str(), arguments);
}

void read_into(std::string& text, Descriptor& stream) {
  std::array<char, kept_bytes> block;
  const ssize_t count = read(stream.number(), block.data(), block.size());
  if (count == 0) stream.close();
  if (count <= 0) return;
  text.append(block.data(), static_cast<std::size_t>(count));
  if (text.size() > 4 * kept_bytes) text.erase(0, text.size() - 2 * kept_bytes);
}

}  // namespace

fs::path find_executable(const std::string& word, const fs::path& folder) {
  std::error_code unreadable;
  const bool is_here = fs::is_regular_file(folder / word, unreadable);
  if (word.find('/') != std::string::npos) {
    if (can_run(folder / word)) return folder / word;
    throw std::invalid_argument(
        fmt::format("cannot start {}: {}", (folder / word).lexically_normal().string(),
                    is_here ? "it is not executable" : "there is no such file"));
  }
  const char* path = std::getenv("PATH");
  for (const std::string_view entry : split(path != nullptr ? path : "/usr/bin:/bin", ':')) {
    if (!entry.empty() && can_run(fs::path(entry) / word)) return fs::absolute(entry) / word;
  }
  throw std::invalid_argument(
      fmt::format("cannot start {}: it is not on the PATH{}", in_quotes(word),
                  is_here ? fmt::format("; for the file beside this one, write ./{}", word) : ""));
}

Program::Program(const Invocation& invocation) {
  std::vector<std::string> words = invocation.arguments;
  std::vector<char*> arguments(words.size() + 1);
  for (std::size_t i = 0; i < words.size(); ++i) arguments[i] = words[i].data();
  Pipe in;
  Pipe out;
  Pipe err;
  Pipe failure;  // exec closes it unwritten
  const pid_t parent = getpid();
  id_ = fork();
  int cause = id_ < 0 ? errno : 0;
  if (id_ == 0) {
    become(invocation, arguments.data(),
           {in.reader.number(), out.writer.number(), err.writer.number()}, parent);
    cause = errno;
    _exit(write(failure.writer.number(), &cause, sizeof cause) < 0 ? 126 : 127);
  }
  failure.writer.close();
  if (id_ < 0 || read(failure.reader.number(), &cause, sizeof cause) > 0) {
    if (id_ > 0) waitpid(id_, nullptr, 0);
    throw BadInput(
        fmt::format("cannot start {}: {}{}", invocation.executable.lexically_normal().string(),
                    std::strerror(cause),
                    cause == ENOENT || cause == ENOEXEC
                        ? "; a script needs a first line such as #!/bin/sh, with no carriage return"
                        : ""));
  }
  fcntl(in.writer.number(), F_SETFL, O_NONBLOCK);
  input_ = std::move(in.writer);
  input_reader_ = std::move(in.reader);
  output_ = std::move(out.reader);
  errors_ = std::move(err.reader);
}

// The program is reaped only here, so its number cannot have gone to another group.
Program::~Program() {
  kill(-id_, SIGKILL);
  kill(id_, SIGKILL);
  waitpid(id_, nullptr, 0);
}

void Program::send(std::string text, bool last) {
  unsent_ = std::move(text);
  last_sent_ = last;
}

bool Program::wait(Seconds patience, const std::function<bool()>& enough) {
  const auto began = std::chrono::steady_clock::now();
  // An ending shows on no descriptor, since a grandchild may hold the pipes. It is polled for.
  std::chrono::microseconds pause = 0us;
  while (!ending_ && !enough()) {
    if (stop_flag()) throw Interrupted("interrupted");
    pause = exchange(pause) ? 50us : std::min<std::chrono::microseconds>(2 * pause + 50us, 20ms);
    if (enough()) break;
    look_for_ending();
    if (!ending_ && std::chrono::steady_clock::now() - began >= patience) return false;
  }
  return true;
}

/// Returns whether any stream was ready.
bool Program::exchange(std::chrono::microseconds patience) {
  if (unsent_.empty() && last_sent_) input_.close();
  std::array<pollfd, 3> streams{{{unsent_.empty() ? -1 : input_.number(), POLLOUT, 0},
                                 {output_.number(), POLLIN, 0},
                                 {errors_.number(), POLLIN, 0}}};
  const timespec limit{0, std::chrono::nanoseconds(patience).count()};
  if (ppoll(streams.data(), streams.size(), &limit, nullptr) <= 0) return false;
  if (streams[0].revents != 0) {
    const ssize_t written = write(input_.number(), unsent_.data(), unsent_.size());
    if (written > 0) unsent_.erase(0, static_cast<std::size_t>(written));
  }
  if (streams[1].revents != 0) read_into(output, output_);
  if (streams[2].revents != 0) read_into(errors, errors_);
  return true;
}

void Program::look_for_ending() {
  siginfo_t child{};
  waitid(P_PID, static_cast<id_t>(id_), &child, WEXITED | WNOHANG | WNOWAIT);
  if (child.si_pid == 0) return;
  exchange(0us);  // a pipe holds no more than one read takes
  if (child.si_code != CLD_EXITED) {
    ending_ =
        fmt::format("it was killed by signal {} ({})", child.si_status, strsignal(child.si_status));
  } else {
    ending_ = child.si_status == 0 ? "" : fmt::format("it exited with status {}", child.si_status);
  }
}

}  // namespace deft
