// The constructions that the suites from CEC2014 on share: simple functions, hybrids and
// compositions.
#pragma once

#include <deft/suite.hpp>

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "problems/suites/instance.hpp"

namespace deft::suites {

struct Block {
  Base base;
  std::size_t share;  ///< its share of the coordinates, in proportion to the other blocks'
};

/// One block is a simple function; several are a hybrid.
struct Shape {
  Shape(Base base) : blocks{{base, 10}} {}
  Shape(std::initializer_list<Block> hybrid) : blocks(hybrid) {}

  std::vector<Block> blocks;
  bool rotated = true;
  double offset = 0;  ///< of a simple function, beyond what goes with its base
};

inline Shape unrotated(Base base) {
  Shape shape(base);
  shape.rotated = false;
  return shape;
}

struct ComponentSpec {
  Shape shape;
  double lambda = 1;
  double sigma = 1;
  std::optional<double> bias{};  ///< by default 100 for each component before it
};

/// Several components are a composition.
using Recipe = std::vector<ComponentSpec>;

inline Recipe plain(const Shape& shape) { return {{shape}}; }

/// The two halves of Lunacek's function go by this name in a recipe.
inline constexpr Base lunacek = Base::lunacek_funnels;

struct FunctionSpec {
  Recipe recipe;
  std::size_t files;  ///< the number in the names of its data files
  double optimum;
};

/// A function whose data files and optimum follow from its number, as in CEC2014 and CEC2017.
inline FunctionSpec numbered(const std::vector<Recipe>& recipes, std::size_t function) {
  return {recipes.at(function - 1), function, 100 * static_cast<double>(function)};
}

std::unique_ptr<Problem> make_problem(const FunctionSpec& spec, const Edition& edition,
                                      const ProblemRequest& request);

/// Whether the file holds a shift, matrix or shuffle of one of the functions in a complete
/// dimension.
bool is_read(const std::string& file, const std::vector<FunctionSpec>& specs,
             const Edition& edition);

}  // namespace deft::suites
