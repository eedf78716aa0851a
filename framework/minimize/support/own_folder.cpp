#include "minimize/support/own_folder.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <cstdlib>
#include <string>
#include <system_error>

#include "host/support/error.hpp"

namespace deft {

namespace fs = std::filesystem;

void remove_folder(const fs::path& folder) {
  std::error_code error;
  fs::remove_all(folder, error);
  if (!error) return;
  // A program may leave read-only folders.
  for (fs::recursive_directory_iterator at(folder, error), end; at != end; at.increment(error)) {
    if (!fs::is_directory(at->symlink_status(error))) continue;
    fs::permissions(at->path(), fs::perms::owner_all, fs::perm_options::add, error);
  }
  fs::remove_all(folder, error);
}

OwnFolder OwnFolder::unique(const fs::path& start) {
  std::string path = start.string() + "XXXXXX";
  if (mkdtemp(path.data()) == nullptr) {
    throw BadInput(fmt::format("cannot make a folder in {}: {}", start.parent_path().string(),
                               std::generic_category().message(errno)));
  }
  return OwnFolder(fs::absolute(path));
}

}  // namespace deft
