// A user's program, with pipes to its three streams.
#pragma once

#include <chrono>
#include <cstddef>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "minimize/program/supervisor.hpp"
#include "minimize/support/descriptor.hpp"

namespace deft {

/// The file that a command's first word stands for: relative to `folder` if it has a slash, and
/// otherwise on the PATH. Throws std::invalid_argument if there is none that can run.
std::filesystem::path find_executable(const std::string& word, const std::filesystem::path& folder);

/// When this ends, so does the program with all its descendants. Only a daemon that a successful
/// program left stays until deft ends, since later evaluations may use it.
class Program {
 public:
  using Seconds = std::chrono::duration<double>;

  /// At least the latest `kept_bytes` of each stream are kept. Throws BadInput.
  explicit Program(const Invocation& invocation, std::size_t kept_bytes = 65536);
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;
  ~Program();

  /// The text is written during `wait`. After the last, the program sees the end of its input.
  void send(std::string text, bool last);

  /// Returns true once `enough()` holds or the program has ended, and false if that takes too long;
  /// time during which deft was stopped does not count. Throws BadInput if the program could not
  /// start, and Interrupted when the stop flag is set.
  bool wait(Seconds patience, const std::function<bool()>& enough);

  /// Nothing while it runs. Otherwise empty if it succeeded, or else how it failed.
  const std::optional<std::string>& ending() const { return ending_; }

  /// The caller removes what it has used.
  std::string output;
  std::string errors;

 private:
  void exchange(Seconds patience);
  std::size_t read_into(std::string& text, Descriptor& stream) const;
  void drain(std::string& text, Descriptor& stream) const;
  void note_ending();
  [[noreturn]] void cannot_start(int cause) const;

  std::filesystem::path executable_;
  std::size_t kept_bytes_;
  Descriptor input_;
  Descriptor output_;
  Descriptor errors_;
  std::string to_send_;
  std::string_view unsent_;  // the end of that text
  bool last_sent_ = false;
  bool left_daemon_ = false;
  std::optional<std::string> ending_;
  std::unique_ptr<Supervisor>
      supervisor_;  // it ends first, so the program can print as it tidies up
};

}  // namespace deft
