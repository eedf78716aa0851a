// The processes below this one. Nothing here allocates, so it may run between fork and exec.
#pragma once

#include <sys/types.h>

#include <array>
#include <cstddef>

namespace deft {

/// Those that were alive when it was made, whatever their process group or session.
class Descendants {
 public:
  Descendants();

  void send(int signal) const;
  /// Whether one of them has started a session, as a server does that means to stay.
  bool has_daemon() const;

 private:
  std::array<pid_t, 8192> ids_{};
  std::size_t count_ = 0;
};

}  // namespace deft
