// What today's code makes of an algorithm's stored configuration or definition.
#pragma once

#include <string>
#include <vector>

#include "host/config/algorithm_reader.hpp"
#include "host/config/host.hpp"

namespace deft {

/// From a configuration or a full definition. Throws BadInput.
Algorithm read_stored_algorithm(Host& host, const std::string& name, const std::string& json,
                                const Scale& scale);

/// The configuration, with the defaults of all that the algorithm and its parts have gained since.
/// It stays as it is if it can no longer be read.
std::string reread(Host& host, const std::string& configuration, const Scale& scale);
/// The same for a full definition.
std::string reread_definition(Host& host, const std::string& definition);

/// The value of every key `type`, in the order of the JSON text.
std::vector<std::string> types_in(const std::string& json);

}  // namespace deft
