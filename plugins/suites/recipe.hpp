// The constructions that CEC2014 and CEC2017 share: simple functions, hybrids and compositions.
#pragma once

#include <deft/suite.hpp>

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "suites/landscape.hpp"

namespace deft::suites {

struct Block {
  Base base;
  std::size_t tenths;  ///< its share of the coordinates
};

/// One block is a simple function; several are a hybrid.
struct Shape {
  Shape(Base base) : blocks{{base, 10}} {}
  Shape(std::initializer_list<Block> hybrid) : blocks(hybrid) {}

  std::vector<Block> blocks;
  bool rotated = true;
};

inline Shape unrotated(Base base) {
  Shape shape(base);
  shape.rotated = false;
  return shape;
}

struct Ingredient {
  Shape shape;
  double lambda = 1;
  double sigma = 1;
};

/// Several ingredients are a composition.
using Recipe = std::vector<Ingredient>;

inline Recipe plain(const Shape& shape) { return {{shape}}; }

/// The two halves of Lunacek's function go by this name in a recipe.
inline constexpr Base lunacek = Base::lunacek_funnels;

std::unique_ptr<Problem> cook(const Recipe& recipe, const std::string& suite,
                              const ProblemRequest& request);

}  // namespace deft::suites
