// A process between deft and a user's program, which sees to it that nothing is left running.
#pragma once

#include <sys/types.h>

#include <array>
#include <filesystem>
#include <string>
#include <vector>

#include "minimize/support/descriptor.hpp"

namespace deft {

struct Invocation {
  std::filesystem::path executable;
  std::vector<std::string> arguments;  ///< its own name first
  std::filesystem::path folder;        ///< to run in
};

/// The supervisor starts the program and adopts its orphans, so every descendant stays below it.
/// When this object ends, or deft is killed, they all get SIGTERM, and SIGKILL two seconds later.
class Supervisor {
 public:
  struct Report {
    int start_error = 0;  ///< an errno, if the program could not start
    int status = 0;       ///< as from waitpid
    int left_daemon = 0;  ///< not 0 if it succeeded, and a process with its own session lives on
  };

  /// The streams become the program's standard input, output and error. The supervisor holds the
  /// first open, so writing to that pipe cannot raise SIGPIPE. Throws std::system_error.
  Supervisor(const Invocation& invocation, std::array<int, 3> streams);
  Supervisor(const Supervisor&) = delete;
  Supervisor& operator=(const Supervisor&) = delete;
  /// Returns when they have all ended.
  ~Supervisor();

  /// It becomes readable when the program has ended.
  int line() const { return line_.number(); }
  Report report() const;

 private:
  Descriptor line_;
  pid_t id_ = 0;
};

}  // namespace deft
