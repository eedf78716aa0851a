// Evaluates landscapes in vector code.
#pragma once

#include <deft/problem.hpp>

#include <span>

#include "problems/suites/landscape.hpp"

namespace deft::suites {

inline constexpr std::size_t max_components = 10;

/// As Problem::evaluate.
void evaluate(const Landscape& landscape, ConstRows points, std::span<Fitness> results,
              Random* noise);

}  // namespace deft::suites
