// What the two halves of CEC2005 share.
#pragma once

#include <cstddef>
#include <memory>
#include <string>

#include "problems/suites/instance.hpp"
#include "problems/suites/rotation.hpp"

namespace deft::suites::cec2005 {

inline constexpr std::size_t plain_functions = 14;
inline constexpr std::size_t composed_functions = 11;

/// The suite multiplies a row vector by its matrices, so this transposes. No name, no matrix.
inline Table rotation(Instance& instance, const std::string& name, std::size_t index,
                      std::size_t dimension) {
  if (name.empty()) return {};
  return transposed(instance.rotation(name + "_D" + std::to_string(dimension) + ".txt", index));
}

/// F15 to F25.
std::unique_ptr<Problem> composed(std::size_t function, std::size_t dimension, Instance& instance);

}  // namespace deft::suites::cec2005
