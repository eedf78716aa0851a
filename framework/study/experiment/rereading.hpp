// What today's code makes of an algorithm's stored configuration.
#pragma once

#include <string>
#include <vector>

#include "host/config/algorithm_reader.hpp"
#include "host/config/host.hpp"

namespace deft {

/// With the defaults of all that the algorithm and its parts have gained since. It stays as it is
/// if it can no longer be read.
std::string reread(Host& host, const std::string& configuration, const Scale& scale);

/// The value of every key `type`, in the order of the JSON text.
std::vector<std::string> types_in(const std::string& json);

/// Whether two configurations have other parts, and yet make the same run on a trial problem.
bool is_rewrite(Host& host, const std::string& before, const std::string& now, const Scale& scale);

}  // namespace deft
