// It needs glibc 2.28 and Linux 3.4 at least.
#include <dirent.h>
#include <fcntl.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <cmath>
#include <csignal>
#include <cstring>
#include <fstream>
#include <sstream>
#include <string_view>
#include <system_error>

#include "host/platform/platform.hpp"

namespace deft::platform {
namespace {

namespace fs = std::filesystem;

/// Version 2 of control groups has one file, and version 1 has two. No quota is "max" or -1.
double quota_of(const fs::path& group) {
  double quota = 0;
  double period = 0;
  if (!(std::ifstream(group / "cpu.max") >> quota >> period)) {
    std::ifstream(group / "cpu.cfs_quota_us") >> quota;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  return quota > 0 && period > 0 ? quota / period : HUGE_VAL;
}

/// Returns 0 if the text starts with no number.
pid_t process_id_in(std::string_view text) {
  pid_t id = 0;
  std::from_chars(text.data(), text.data() + text.size(), id);
  return id;
}

/// Returns 0 if the process is gone. `proc` is the open folder /proc.
pid_t parent_of(pid_t id, int proc) {
  constexpr std::string_view file_name = "/stat";
  std::array<char, 256> text{};
  file_name.copy(std::to_chars(text.data(), text.data() + 16, id).ptr, file_name.size());
  const int file = openat(proc, text.data(), O_RDONLY);
  if (file < 0) return 0;
  const ssize_t size = read(file, text.data(), text.size());
  close(file);
  // The line is "id (name) state parent", where the name may hold anything.
  const std::string_view line(text.data(), size > 0 ? static_cast<std::size_t>(size) : 0);
  const std::size_t name_end = line.rfind(')');
  return name_end < line.size() ? process_id_in(line.substr(std::min(name_end + 4, line.size())))
                                : 0;
}

bool descends_from(pid_t id, pid_t ancestor, int proc) {
  for (int depth = 0; id > 1 && depth < 1000; ++depth) {
    id = parent_of(id, proc);
    if (id == ancestor) return true;
  }
  return false;
}

}  // namespace

bool discard_pages(void* start, std::size_t bytes) {
  madvise(start, bytes, MADV_HUGEPAGE);
  return madvise(start, bytes, MADV_DONTNEED) == 0;
}

std::size_t allowed_cores() {
  cpu_set_t allowed{};
  const bool is_known = sched_getaffinity(0, sizeof allowed, &allowed) == 0;
  return static_cast<std::size_t>(is_known ? CPU_COUNT(&allowed) : sysconf(_SC_NPROCESSORS_ONLN));
}

double core_quota(const fs::path& root) {
  double least = HUGE_VAL;
  std::ifstream groups(root / "proc/self/cgroup");
  // Each line is "number:controllers:path", with no controllers in version 2.
  for (std::string number, controllers, path; std::getline(groups, number, ':') &&
                                              std::getline(groups, controllers, ':') &&
                                              std::getline(groups, path);) {
    if (!controllers.empty() && (',' + controllers + ',').find(",cpu,") == std::string::npos) {
      continue;
    }
    fs::path group = root / "sys/fs/cgroup" / (controllers.empty() ? "" : "cpu");
    least = std::min(least, quota_of(group));
    for (const fs::path& step : fs::path(path).relative_path()) {
      least = std::min(least, quota_of(group /= step));
    }
  }
  return least;
}

fs::path running_program() { return "/proc/self/exe"; }

std::string loaded_libraries() {
  std::ostringstream text;
  text << std::ifstream("/proc/self/maps").rdbuf();
  return text.str();
}

std::array<int, 2> open_pipe() {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throw std::system_error(errno, std::generic_category());
  return ends;
}

std::array<int, 2> open_socket_pair() {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    throw std::system_error(errno, std::generic_category());
  }
  return ends;
}

int poll_briefly(std::span<pollfd> events, double seconds) {
  const timespec limit{0, std::lround(seconds * 1e9)};
  return ppoll(events.data(), events.size(), &limit, nullptr);
}

void die_with_parent() { prctl(PR_SET_PDEATHSIG, SIGKILL); }

void adopt_orphans(const char* name) {
  syscall(SYS_prctl, PR_SET_NAME, name);  // a sanitizer's prctl locks its list of threads
  prctl(PR_SET_CHILD_SUBREAPER, 1);
}

void close_from(int first) {
  constexpr long close_range_call = 436;  // older headers lack its name
  if (syscall(close_range_call, first, ~0U, 0) == 0) return;
  const long end = sysconf(_SC_OPEN_MAX);  // before Linux 5.9
  for (int number = first; number < end; ++number) close(number);
}

int open_child_watch() {
  sigset_t signals{};
  sigaddset(&signals, SIGCHLD);
  return signalfd(-1, &signals, SFD_NONBLOCK);
}

void clear_child_watch(int watch) {
  signalfd_siginfo death{};
  while (read(watch, &death, sizeof death) > 0) {
  }
}

std::size_t list_descendants(std::span<pid_t> ids) {
  const int proc = open("/proc", O_RDONLY | O_DIRECTORY);
  if (proc < 0) return 0;
  const pid_t self = getpid();
  std::size_t count = 0;
  alignas(dirent64) std::array<char, 8192> block{};
  // readdir would allocate, and glibc wraps this call only from 2.30 on.
  for (long size = 0; (size = syscall(SYS_getdents64, proc, block.data(), block.size())) > 0;) {
    for (const char* at = block.data(); at < block.data() + size;) {
      const pid_t id = process_id_in(at + offsetof(dirent64, d_name));
      if (count < ids.size() && descends_from(id, self, proc)) ids[count++] = id;
      decltype(dirent64::d_reclen) length = 0;
      std::memcpy(&length, at + offsetof(dirent64, d_reclen), sizeof length);
      at += length;
    }
  }
  close(proc);
  return count;
}

}  // namespace deft::platform
