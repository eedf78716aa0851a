// Preloaded, it stands for a file system that answers every lock with the error number LOCK_ERRNO.
#include <dlfcn.h>
#include <fcntl.h>

#include <cerrno>
#include <cstdarg>
#include <cstdlib>

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): the C library's are reserved
extern "C" [[gnu::visibility("default")]] int fcntl64(int file, int command, ...) {
  va_list rest;
  va_start(rest, command);
  void* argument = va_arg(rest, void*);
  va_end(rest);
  const char* error = std::getenv("LOCK_ERRNO");
  if (error != nullptr && (command == F_SETLK || command == F_SETLKW || command == F_GETLK)) {
    errno = std::atoi(error);
    return -1;
  }
  return reinterpret_cast<int (*)(int, int, ...)>(dlsym(RTLD_NEXT, "fcntl64"))(file, command,
                                                                               argument);
}

// An SQLite that was built for an old glibc calls it by this name.
// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
extern "C" [[gnu::visibility("default"), gnu::alias("fcntl64")]] int fcntl(int, int, ...);
