// The word `any` in a tuning file stands for all that the parameter's declaration allows.
#pragma once

#include "host/config/algorithm_reader.hpp"
#include "host/config/host.hpp"

namespace deft {

/// The algorithm with a range or a choice in place of each `any`. Throws BadInput.
Node with_declared_ranges(Host& host, Node algorithm, const Scale& scale);

}  // namespace deft
