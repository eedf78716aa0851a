// Runs the built program as a user would.
#pragma once

#include <sys/types.h>

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "support/fixtures.hpp"

namespace deft::test {

struct Launch {
  std::string input{};
  std::map<std::string, std::string> environment{};
  std::optional<std::size_t> largest_file{};  ///< in bytes; it stands in for a full disk
  std::string program = build_dir() + "/bin/deft";
  bool capped = false;  ///< to 2 GB of memory and a minute of processor time
};

struct Exit {
  int status;  ///< 128 plus the signal, if one ended it
  std::string out;
  std::string err;
  double peak_megabytes;
};

/// It sees no environment but that of the launch, the test plugin, and an empty data folder.
class Process {
 public:
  explicit Process(const std::vector<std::string>& arguments, const Launch& launch = {});
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  pid_t id() const { return id_; }
  void signal(int number) const;
  /// What it has written to the standard error so far.
  std::string errors() const;
  Exit wait();

 private:
  Scratch files_;
  pid_t id_;
};

inline Exit deft(const std::vector<std::string>& arguments, const Launch& launch = {}) {
  return Process(arguments, launch).wait();
}

/// The program under mpirun, whose ranks talk through shared memory and loopback only.
Process on_ranks(int ranks, const std::vector<std::string>& arguments,
                 const std::string& program = Launch().program);

/// Polls for up to a minute. Returns whether the condition came to hold.
bool eventually(const std::function<bool()>& condition);

/// On how many functions the output of `deft reproduce` finds an algorithm no worse; −1 if none.
int no_worse_count(const std::string& output, const std::string& algorithm);

/// The lines of `deft export`, without the header and the column of seconds.
std::vector<std::string> exported_rows(const std::string& folder);

}  // namespace deft::test
