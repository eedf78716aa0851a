#include "minimize/program/descendants.hpp"

#include <unistd.h>

#include <algorithm>
#include <csignal>

#include "host/platform/platform.hpp"

namespace deft {

Descendants::Descendants() : count_(platform::list_descendants(ids_)) {}

void Descendants::send(int signal) const {
  for (std::size_t i = 0; i < count_; ++i) kill(ids_[i], signal);
}

bool Descendants::has_daemon() const {
  return std::any_of(ids_.begin(), ids_.begin() + count_,
                     [own = getsid(0)](pid_t id) { return getsid(id) > 0 && getsid(id) != own; });
}

}  // namespace deft
