// An algorithm's name, path or mapping to an Algorithm that is known to work.
#pragma once

#include <cstddef>
#include <string>

#include "host/config/library.hpp"
#include "host/config/values.hpp"
#include "host/engine/algorithm.hpp"
#include "host/registry/registry.hpp"

namespace deft {

/// What an algorithm's formulas depend on.
struct Scale {
  std::size_t dimension;
  std::size_t budget;
  std::size_t parallel = 1;    ///< how many evaluations the user can afford at once
  std::size_t discrete = 0;    ///< how many coordinates stand for integers, levels or choices
  bool least_squares = false;  ///< whether the objective is a sum of squares
  std::size_t choices = 0;     ///< how many variables are choices
  std::size_t constraints = 0;
  bool noise = false;  ///< whether the same point gives different values
};

/// The names under which formulas read the scale.
Variables variables_at(const Scale& scale);

/// The registry must outlive the result. Throws BadInput.
Algorithm read_algorithm(const Registry& registry, Library& library, std::string name,
                         const Layers& layers, const Scale& scale, const WatchValues& watch = {});

inline Algorithm read_algorithm(const Registry& registry, Library& library, const Node& algorithm,
                                const Scale& scale) {
  const Layers layers = library.layers_of(algorithm);
  return read_algorithm(registry, library, library.name_of(algorithm), layers, scale);
}

/// The same algorithm for another scale, without its `configuration`. It reads no file, so any
/// thread may call it. Throws BadInput if the settings do not work at that scale.
Algorithm at_scale(const Algorithm& algorithm, const Scale& scale);
/// The `configuration` that it has there.
std::string configuration_at(const Algorithm& algorithm, const Scale& scale);

/// As JSON, a valid algorithm file for any scale. It needs no other file, and leaves no default
/// out.
std::string full_definition(const Algorithm& algorithm);

}  // namespace deft
