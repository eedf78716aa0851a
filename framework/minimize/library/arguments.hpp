// Wrong arguments of the C++ library, which its callers get as std::invalid_argument.
#pragma once

#include <cstddef>
#include <stdexcept>

#include "host/config/limits.hpp"
#include "host/config/values.hpp"
#include "host/support/error.hpp"

namespace deft {

template <class Work>
auto checking_arguments(const Work& work) try {
  return work();
} catch (const BadInput& error) {
  throw std::invalid_argument(error.what());
}

inline std::size_t checked_threads(std::size_t threads) {
  return checking_arguments([&] {
    return read_count(number_node("threads", static_cast<double>(threads)), {1, limits::threads});
  });
}

}  // namespace deft
