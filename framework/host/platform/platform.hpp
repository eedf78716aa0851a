// All that deft needs of the operating system beyond POSIX.1-2008. A port writes one file like
// linux.cpp.
#pragma once

#include <poll.h>
#include <sys/types.h>

#include <array>
#include <cstddef>
#include <filesystem>
#include <span>
#include <string>

namespace deft::platform {

// Memory and processors

/// Gives whole pages back to the system. They then read as zeros, and cost nothing until they are
/// used. Returns false, and changes nothing, if the system cannot do that.
bool discard_pages(void* start, std::size_t bytes);

/// How many cores this thread may run on.
std::size_t allowed_cores();

/// How many cores' time the process may use, as after `docker run --cpus`. It is infinite without
/// a quota. `root` is the folder that holds proc/ and sys/.
double core_quota(const std::filesystem::path& root = "/");

// This process

/// A path by which its own executable can be read.
std::filesystem::path running_program();

/// A text that has the path of each library that is loaded.
std::string loaded_libraries();

// Descriptors. Both ends close on exec, even if another thread forks meanwhile. These functions
// throw std::system_error.

std::array<int, 2> open_pipe();
std::array<int, 2> open_socket_pair();

/// As `poll`, with a finer limit than a millisecond. The limit is below one second.
int poll_briefly(std::span<pollfd> events, double seconds);

// Supervising other processes. These functions neither allocate nor lock, so they may be called
// between fork and exec.

/// The process gets SIGKILL when its parent ends.
void die_with_parent();

/// Its orphaned descendants become its own children, and lists of processes show it by this name.
void adopt_orphans(const char* name);

/// Closes this descriptor and all higher ones.
void close_from(int first);

/// Opens a descriptor that becomes readable when a child ends. SIGCHLD must be blocked.
int open_child_watch();
/// Makes that descriptor wait for the next child.
void clear_child_watch(int watch);

/// Fills the list with the processes below this one, as far as they fit, and returns their number.
std::size_t list_descendants(std::span<pid_t> ids);

}  // namespace deft::platform
