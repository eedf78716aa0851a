// A child process, with pipes to its three streams.
#pragma once

#include <sys/types.h>

#include <chrono>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "minimize/program/descriptor.hpp"

namespace deft {

struct Invocation {
  std::filesystem::path executable;
  std::vector<std::string> arguments;  ///< its own name first
  std::filesystem::path folder;        ///< to run in
};

/// The file that a command's first word stands for: relative to `folder` if it has a slash, and
/// otherwise on the PATH. Throws std::invalid_argument if there is none that can run.
std::filesystem::path find_executable(const std::string& word, const std::filesystem::path& folder);

/// It leads a process group, all of which is killed when this ends. If deft is killed, the kernel
/// kills the program itself.
class Program {
 public:
  using Seconds = std::chrono::duration<double>;

  /// Throws BadInput if it cannot start.
  explicit Program(const Invocation& invocation);
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;
  ~Program();

  /// The text is written during `wait`. After the last, the program sees the end of its input.
  void send(std::string text, bool last);

  /// Returns true once `enough()` holds or the program has ended, and false if that takes too long.
  /// Throws Interrupted when the stop flag is set.
  bool wait(Seconds patience, const std::function<bool()>& enough);

  /// Nothing while it runs. Otherwise empty if it succeeded, or else how it failed.
  const std::optional<std::string>& ending() const { return ending_; }

  /// The latest 64 KiB or more of each stream. The caller removes what it has used.
  std::string output;
  std::string errors;

 private:
  bool exchange(std::chrono::microseconds patience);
  void look_for_ending();

  pid_t id_ = 0;
  Descriptor input_;
  Descriptor input_reader_;  // while this is open, a write cannot raise SIGPIPE
  Descriptor output_;
  Descriptor errors_;
  std::string unsent_;
  bool last_sent_ = false;
  std::optional<std::string> ending_;
};

}  // namespace deft
