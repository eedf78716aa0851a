// One JSON Schema for all the kinds of YAML file that deft reads.
#pragma once

#include <string>

#include "host/config/host.hpp"

namespace deft {

/// It covers the parts that the host has loaded. It checks keys, names, types and ranges, and
/// leaves the rest to `deft check`.
std::string json_schema(Host& host);

}  // namespace deft
