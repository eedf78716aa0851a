#pragma once

#include <string>

#include "host/config/host.hpp"

namespace deft {

/// Every algorithm and part, from their declarations, as Markdown. It is docs/reference/parts.md.
std::string catalogue(Host& host);

}  // namespace deft
