// The names of the functions in the CEC suites, which number their hybrids and compositions.
#pragma once

#include <cstddef>
#include <span>
#include <string>

namespace deft::suites {

/// The simple functions come first, then so many hybrids, and then the compositions.
inline std::string name_in_suite(std::size_t function, std::span<const char* const> simple,
                                 std::size_t hybrids) {
  if (function <= simple.size()) return simple[function - 1];
  const std::size_t number = function - simple.size();
  return number <= hybrids ? "hybrid " + std::to_string(number)
                           : "composition " + std::to_string(number - hybrids);
}

}  // namespace deft::suites
