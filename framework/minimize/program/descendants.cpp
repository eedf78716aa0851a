#include "minimize/program/descendants.hpp"

#include <dirent.h>
#include <fcntl.h>

#include <algorithm>
#include <charconv>
#include <csignal>
#include <cstring>
#include <string_view>

#include "minimize/support/descriptor.hpp"

namespace deft {
namespace {

/// 0 if the text starts with none.
pid_t process_id_in(std::string_view text) {
  pid_t id = 0;
  std::from_chars(text.data(), text.data() + text.size(), id);
  return id;
}

/// 0 if it is gone.
pid_t parent_of(pid_t id, const Descriptor& proc) {
  constexpr std::string_view file_name = "/stat";
  std::array<char, 256> text{};
  file_name.copy(std::to_chars(text.data(), text.data() + 16, id).ptr, file_name.size());
  const Descriptor file(openat(proc.number(), text.data(), O_RDONLY));
  const ssize_t size = read(file.number(), text.data(), text.size());
  // "id (name) state parent", where the name may hold anything.
  const std::string_view line(text.data(), size > 0 ? static_cast<std::size_t>(size) : 0);
  const std::size_t name_end = line.rfind(')');
  return name_end < line.size() ? process_id_in(line.substr(std::min(name_end + 4, line.size())))
                                : 0;
}

bool descends_from(pid_t id, pid_t ancestor, const Descriptor& proc) {
  for (int depth = 0; id > 1 && depth < 1000; ++depth) {
    id = parent_of(id, proc);
    if (id == ancestor) return true;
  }
  return false;
}

}  // namespace

Descendants::Descendants() {
  const Descriptor proc(open("/proc", O_RDONLY | O_DIRECTORY));
  const pid_t self = getpid();
  alignas(dirent64) std::array<char, 8192> block{};
  for (ssize_t size = 0; (size = getdents64(proc.number(), block.data(), block.size())) > 0;) {
    for (const char* at = block.data(); at < block.data() + size;) {
      const pid_t id = process_id_in(at + offsetof(dirent64, d_name));
      if (count_ < ids_.size() && descends_from(id, self, proc)) ids_[count_++] = id;
      decltype(dirent64::d_reclen) length = 0;
      std::memcpy(&length, at + offsetof(dirent64, d_reclen), sizeof length);
      at += length;
    }
  }
}

void Descendants::send(int signal) const {
  for (std::size_t i = 0; i < count_; ++i) kill(ids_[i], signal);
}

bool Descendants::has_daemon() const {
  return std::any_of(ids_.begin(), ids_.begin() + count_,
                     [own = getsid(0)](pid_t id) { return getsid(id) > 0 && getsid(id) != own; });
}

}  // namespace deft
