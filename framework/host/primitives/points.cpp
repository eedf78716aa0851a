#include <deft/points.hpp>

#include <unistd.h>

#include <cstring>
#include <memory>

#include "host/platform/platform.hpp"

namespace deft::detail {

void zero_memory(void* start, std::size_t bytes) {
  constexpr std::size_t large = 8U << 20U;
  static const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  void* pages = start;
  std::size_t rest = bytes;
  if (bytes >= large && std::align(page, page, pages, rest) != nullptr) {
    const std::size_t whole = rest / page * page;
    if (platform::discard_pages(pages, whole)) {
      std::memset(static_cast<char*>(pages) + whole, 0, rest - whole);
      bytes -= rest;
    }
  }
  std::memset(start, 0, bytes);
}

}  // namespace deft::detail
