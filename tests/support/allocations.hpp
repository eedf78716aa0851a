// Counts heap allocations, in the plugins and the libraries they use too.
#pragma once

#include <cstddef>

namespace deft::test {

/// By this thread so far.
std::size_t allocations();

}  // namespace deft::test
