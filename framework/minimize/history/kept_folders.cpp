#include "minimize/history/kept_folders.hpp"

#include <string>

#include "host/support/files.hpp"

namespace deft {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kept_failures = 3;

/// The name is new each time, since the programs of a killed deft may still be tidying up.
OwnFolder folder_for_running(const fs::path& root) {
  make_folder(root);
  for (const fs::path& entry : fs::directory_iterator(root)) {
    if (entry.filename().string().starts_with(".running-")) remove_folder(entry);
  }
  return OwnFolder::unique(root / ".running-");
}

}  // namespace

KeptFolders::KeptFolders(const fs::path& out)
    : root_(fs::absolute(out) / "evaluations"), running_(folder_for_running(root_)) {}

fs::path KeptFolders::folder_for(std::size_t number) const {
  return running_.path() / std::to_string(number);
}

fs::path KeptFolders::failure_folder(std::size_t failure) const {
  return root_ / ("failed-" + std::to_string(failure));
}

/// It fails if the folder is on a disk of another machine.
bool KeptFolders::move(std::size_t number, const fs::path& place) const {
  remove_folder(place);
  std::error_code error;
  fs::rename(folder_for(number), place, error);
  return !error;
}

void KeptFolders::keep_as_best(std::size_t number) const { move(number, root_ / "best"); }

fs::path KeptFolders::keep_as_failure(std::size_t number, std::size_t failure) const {
  const fs::path place = failure_folder(failure);
  return failure <= kept_failures && move(number, place) ? place : fs::path();
}

void KeptFolders::drop_failures_after(std::size_t failure) const {
  while (++failure <= kept_failures) remove_folder(failure_folder(failure));
}

}  // namespace deft
