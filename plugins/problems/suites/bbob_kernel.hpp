// Evaluates the BBOB functions in vector code.
#pragma once

#include <deft/problem.hpp>

#include <cstddef>
#include <span>

#include "problems/suites/landscape.hpp"

namespace deft::suites::bbob {

/// The height of a peak is 10·exp(−depth − Σ (scale·z − centre)²).
struct Peak {
  double depth;
  Vector scales{};
  Vector centre;
};

/// All that can be worked out ahead. A function uses only what its formula names.
struct Function {
  std::size_t number = 0;
  Vector shift{};      ///< the optimum; 0 for F9 and F19
  Affine first{};      ///< the matrix that is applied first
  Affine second{};     ///< the one that follows the warping
  Vector scales{};     ///< a diagonal matrix
  Vector asymmetry{};  ///< β·t for each coordinate
  Vector constants{};  ///< of the outer formula: mostly its weights or exponents
  double penalty = 0;  ///< the weight of the squared distance to the box
  std::vector<Peak> peaks{};
};

/// As Problem::evaluate.
void evaluate(const Function& function, ConstRows points, std::span<Fitness> results);

}  // namespace deft::suites::bbob
