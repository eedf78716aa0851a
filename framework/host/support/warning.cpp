#include "host/support/warning.hpp"

#include <fmt/format.h>

#include <cstdio>
#include <mutex>
#include <set>
#include <string>

namespace deft {

void warn(std::string_view text) {
  static std::mutex mutex;
  static std::set<std::string, std::less<>> said;
  const std::scoped_lock lock(mutex);
  if (said.contains(text)) return;
  said.emplace(text);
  std::fputs(fmt::format("deft: warning: {}\n", text).c_str(), stderr);
}

}  // namespace deft
