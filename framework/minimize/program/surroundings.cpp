#include "minimize/program/surroundings.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <condition_variable>
#include <cstdlib>
#include <initializer_list>
#include <mutex>
#include <string_view>

namespace deft {
namespace {

bool starts_with_any(std::string_view text, std::initializer_list<std::string_view> starts) {
  return std::any_of(starts.begin(), starts.end(),
                     [&](std::string_view start) { return text.starts_with(start); });
}

/// The user's own settings, such as OMPI_MCA_btl, have the same prefixes as a rank's identity.
bool tells_the_rank(std::string_view setting) {
  if (starts_with_any(setting, {"OMPI_MCA_orte_", "OMPI_MCA_ess", "OMPI_MCA_pmix", "OMPI_MCA_num_",
                                "OMPI_MCA_initial_wdir", "OMPI_MCA_shmem_RUNTIME"})) {
    return true;
  }
  return starts_with_any(setting, {"OMPI_", "PMIX_", "PMI_", "PRTE_", "HYDI_", "MPI_LOCAL"}) &&
         !starts_with_any(setting, {"OMPI_MCA_", "PMIX_MCA_", "PRTE_MCA_", "OMPI_ALLOW_", "OMPI_CC",
                                    "OMPI_CXX", "OMPI_FC", "PRTE_ALLOW_"});
}

struct FreeSlots {
  FreeSlots() {
    constexpr rlim_t others = 96;  // the rest of deft, a program that is starting, and daemons
    constexpr rlim_t each = 4;
    users_descriptor_limit();
    rlimit now{};
    getrlimit(RLIMIT_NOFILE, &now);
    count = (std::max(now.rlim_cur, others + each) - others) / each;
  }

  rlim_t count;
  std::mutex mutex;
  std::condition_variable freed;
};

FreeSlots& free_slots() {
  static FreeSlots slots;
  return slots;
}

}  // namespace

void reserve_standard_streams() {
  // Writing to one fails, as it did before.
  for (int stream = 0; stream <= STDERR_FILENO; ++stream) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", O_RDONLY);
  }
}

std::vector<std::string> environment_for_programs(const std::filesystem::path& folder) {
  const bool is_rank = std::getenv("OMPI_COMM_WORLD_RANK") != nullptr ||
                       std::getenv("PMIX_RANK") != nullptr || std::getenv("PMI_RANK") != nullptr;
  std::vector<std::string> settings{"PWD=" + weakly_canonical(absolute(folder)).string()};
  for (char** setting = environ; *setting != nullptr; ++setting) {
    if (starts_with_any(*setting, {"PWD="})) continue;
    if (!is_rank || !tells_the_rank(*setting)) settings.emplace_back(*setting);
  }
  return settings;
}

rlimit users_descriptor_limit() {
  static const rlimit users = [] {
    constexpr rlim_t plenty = 16384;
    rlimit limit{};
    getrlimit(RLIMIT_NOFILE, &limit);
    const rlimit raised{std::clamp(plenty, limit.rlim_cur, limit.rlim_max), limit.rlim_max};
    setrlimit(RLIMIT_NOFILE, &raised);
    return limit;
  }();
  return users;
}

ProgramSlot::ProgramSlot() {
  FreeSlots& slots = free_slots();
  std::unique_lock lock(slots.mutex);
  slots.freed.wait(lock, [&] { return slots.count > 0; });
  --slots.count;
}

ProgramSlot::~ProgramSlot() {
  FreeSlots& slots = free_slots();
  const std::scoped_lock lock(slots.mutex);
  ++slots.count;
  slots.freed.notify_one();
}

}  // namespace deft
