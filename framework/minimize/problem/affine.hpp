// Recognising a linear formula.
#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "host/formula/tape.hpp"
#include "minimize/core/projection.hpp"

namespace deft {

/// `fixed` has an entry for each input: its value if it never changes. Nothing unless the result
/// comes from the others by sums and constant factors alone.
std::optional<Affine> affine_form(const Tape& tape, std::size_t result,
                                  std::span<const std::optional<double>> fixed);

}  // namespace deft
