// pagmo's DE/rand/1/bin with 100 individuals, F = 0.5 and CR = 0.9.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace deft::bench {

/// The functions of a suite that pagmo has too.
std::vector<std::size_t> pagmo_functions(const std::string& suite);

/// Nanoseconds an evaluation, over one run.
double time_pagmo(const std::string& suite, std::size_t function, std::size_t dimension,
                  std::size_t budget);

}  // namespace deft::bench
