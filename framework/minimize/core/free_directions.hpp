// The directions in which a point can move without leaving the constraints that hold it.
#pragma once

#include <cstddef>
#include <vector>

#include "minimize/core/model.hpp"

namespace deft {

/// The variables that are neither fixed nor discrete.
std::vector<std::size_t> real_variables(const Space& space);

/// Each direction has a change for every variable. A real variable that no active constraint uses
/// has a direction to itself, and any other stays if it is on a bound. `outputs` are those at `x`;
/// they are taken for constants, since only an evaluation could tell how they change.
std::vector<Coordinates> free_directions(const Model& model, Values x, Values outputs);

}  // namespace deft
