// How many threads are worth starting.
#pragma once

#include <cstddef>
#include <filesystem>

namespace deft {

/// The cores that this process may use, and has the time of.
std::size_t available_cores();

/// How many cores' time the process's control groups allow, as after `docker run --cpus`. It is
/// infinite without a quota. `root` is the folder that holds proc/ and sys/.
double core_quota(const std::filesystem::path& root = "/");

}  // namespace deft
