#include "minimize/program/program.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cmath>
#include <cstdlib>
#include <cstring>
#include <mutex>
#include <system_error>
#include <vector>

#include "host/platform/platform.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "minimize/program/surroundings.hpp"
#include "minimize/support/interruption.hpp"

namespace deft {
namespace {

namespace fs = std::filesystem;

struct Pipe {
  Pipe() {
    const std::array<int, 2> ends = platform::open_pipe();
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

/// A program that leaves a daemon every time must not use up the processes, so only a few stay.
void keep_until_exit(std::unique_ptr<Supervisor>& supervisor) {
  static std::mutex mutex;
  static std::vector<std::unique_ptr<Supervisor>> kept;
  const std::scoped_lock lock(mutex);
  if (kept.size() < 16) kept.push_back(std::move(supervisor));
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

Program::Program(const Invocation& invocation, std::size_t kept_bytes)
    : executable_(invocation.executable), kept_bytes_(kept_bytes) {
  // Starting takes twice the descriptors that running does.
  static std::mutex one_at_a_time;
  const std::scoped_lock lock(one_at_a_time);
  reserve_standard_streams();
  try {
    Pipe in;
    Pipe out;
    Pipe err;
    supervisor_ = std::make_unique<Supervisor>(
        invocation, std::array{in.reader.number(), out.writer.number(), err.writer.number()});
    fcntl(in.writer.number(), F_SETFL, O_NONBLOCK);
    input_ = std::move(in.writer);
    output_ = std::move(out.reader);
    errors_ = std::move(err.reader);
  } catch (const std::system_error& error) {
    cannot_start(error.code().value());
  }
}

Program::~Program() {
  if (left_daemon_) keep_until_exit(supervisor_);
}

void Program::cannot_start(int cause) const {
  throw BadInput(
      fmt::format("cannot start {}: {}{}", executable_.lexically_normal().string(),
                  std::generic_category().message(cause),
                  cause == ENOENT || cause == ENOEXEC
                      ? "; a script needs a first line such as #!/bin/sh, with no carriage return"
                      : ""));
}

void Program::send(std::string text, bool last) {
  to_send_ = std::move(text);
  unsent_ = to_send_;
  last_sent_ = last;
}

bool Program::wait(Seconds patience, const std::function<bool()>& enough) {
  constexpr Seconds slice(0.05);
  auto before = std::chrono::steady_clock::now();
  while (!ending_ && !enough()) {
    if (stop_flag()) throw Interrupted("interrupted");
    exchange(std::min(slice, patience));
    const auto now = std::chrono::steady_clock::now();
    // A slice that took far longer means that deft was stopped, and read nothing meanwhile.
    patience -= std::min<Seconds>(now - std::exchange(before, now), 4 * slice);
    if (patience.count() <= 0) return ending_ || enough();
  }
  return true;
}

void Program::exchange(Seconds patience) {
  if (unsent_.empty() && last_sent_) input_.close();
  std::array<pollfd, 4> events{{{unsent_.empty() ? -1 : input_.number(), POLLOUT, 0},
                                {output_.number(), POLLIN, 0},
                                {errors_.number(), POLLIN, 0},
                                {supervisor_->line(), POLLIN, 0}}};
  if (platform::poll_briefly(events, patience.count()) <= 0) return;
  if (events[3].revents != 0) return note_ending();
  if (events[0].revents == POLLOUT) {
    const ssize_t written = write(input_.number(), unsent_.data(), unsent_.size());
    if (written > 0) unsent_.remove_prefix(static_cast<std::size_t>(written));
  }
  if (events[1].revents != 0) read_into(output, output_);
  if (events[2].revents != 0) read_into(errors, errors_);
}

/// Returns how many bytes came.
std::size_t Program::read_into(std::string& text, Descriptor& stream) const {
  std::array<char, 65536> block;
  const ssize_t count = read(stream.number(), block.data(), block.size());
  if (count == 0) stream.close();
  if (count <= 0) return 0;
  text.append(block.data(), static_cast<std::size_t>(count));
  if (text.size() > 4 * kept_bytes_) text.erase(0, text.size() - 2 * kept_bytes_);
  return static_cast<std::size_t>(count);
}

/// Takes what the pipe holds now. Its end may never come, since a descendant may hold it open.
void Program::drain(std::string& text, Descriptor& stream) const {
  int held = 0;
  ioctl(stream.number(), FIONREAD, &held);
  while (held > 0 && stream.is_open()) held -= static_cast<int>(read_into(text, stream));
}

void Program::note_ending() {
  const auto [start_error, status, left_daemon] = supervisor_->report();
  if (start_error != 0) cannot_start(start_error);
  left_daemon_ = left_daemon != 0;
  drain(output, output_);
  drain(errors, errors_);
  if (WIFSIGNALED(status)) {
    ending_ = fmt::format("it was killed by signal {} ({})", WTERMSIG(status),
                          strsignal(WTERMSIG(status)));
  } else {
    ending_ = status == 0 ? "" : fmt::format("it exited with status {}", WEXITSTATUS(status));
  }
}

}  // namespace deft
