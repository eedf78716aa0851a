// Eigen goes to malloc without operator new, so the count is taken there.
#include "support/allocations.hpp"

namespace {

thread_local std::size_t count = 0;

}  // namespace

std::size_t deft::test::allocations() { return count; }

// NOLINTBEGIN(bugprone-reserved-identifier): these are the names that the C library and the
// sanitizer give their hooks.
extern "C" {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
void __sanitizer_malloc_hook(const volatile void* /*block*/, std::size_t /*size*/) { ++count; }
#else
void* __libc_malloc(std::size_t size);
void* __libc_memalign(std::size_t alignment, std::size_t size);
void* __libc_calloc(std::size_t items, std::size_t size);

void* malloc(std::size_t size) {
  ++count;
  return __libc_malloc(size);
}

void* calloc(std::size_t items, std::size_t size) {
  ++count;
  return __libc_calloc(items, size);
}

void* aligned_alloc(std::size_t alignment, std::size_t size) {
  ++count;
  return __libc_memalign(alignment, size);
}
#endif
}
// NOLINTEND(bugprone-reserved-identifier)
