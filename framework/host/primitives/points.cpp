#include <deft/points.hpp>

#include <sys/mman.h>
#include <unistd.h>

#include <cstring>
#include <memory>

namespace deft::detail {

// Linux hands out zeros in place of pages that a process has given back.
void zero_memory(void* start, std::size_t bytes) {
  constexpr std::size_t large = 8U << 20U;
  static const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  void* pages = start;
  std::size_t rest = bytes;
  if (bytes >= large && std::align(page, page, pages, rest) != nullptr) {
    const std::size_t whole = rest / page * page;
    madvise(pages, whole, MADV_HUGEPAGE);
    if (madvise(pages, whole, MADV_DONTNEED) == 0) {
      std::memset(static_cast<char*>(pages) + whole, 0, rest - whole);
      bytes -= rest;
    }
  }
  std::memset(start, 0, bytes);
}

}  // namespace deft::detail
