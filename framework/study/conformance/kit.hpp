// Tries a plugin's part against the rules of docs/reference/plugins.md.
#pragma once

#include <cstddef>
#include <string>

#include "host/config/host.hpp"

namespace deft {

struct Conformance {
  std::size_t passed = 0;  ///< cases
  std::string fault;       ///< the first, with the case that shows it
  std::string refusal;     ///< why the last case that could not be set up could not
};

/// The part keeps its default settings.
Conformance check_conformance(Host& host, const PartType& part);

}  // namespace deft
