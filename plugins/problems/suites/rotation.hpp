// Makes orthogonal matrices. That takes D³ steps, so a large one reports on the standard error.
#pragma once

#include <cstddef>
#include <functional>

#include "problems/suites/landscape.hpp"

namespace deft::suites {

/// See ProblemRequest.
using CheckForStop = void (*)();

/// The rows of a square matrix after the modified Gram–Schmidt process.
Table orthonormal(std::size_t dimension, CheckForStop check, const std::function<Table()>& draw);

Table transposed(Table square);

/// A·B, for square matrices.
Table product(const Table& a, const Table& b, CheckForStop check);

}  // namespace deft::suites
