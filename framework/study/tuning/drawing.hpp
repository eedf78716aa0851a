// Random designs.
#pragma once

#include <deft/random.hpp>

#include <cstddef>
#include <functional>

#include "study/tuning/design_space.hpp"

namespace deft {

/// Throws BadInput if the design's values cannot work together.
using CheckDesign = std::function<void(const Design&)>;

Design draw_uniformly(const DesignSpace& space, Random& random);
/// Uniform, but that this knob has this setting and has an effect.
Design draw_with(const DesignSpace& space, std::size_t knob, double setting, Random& random);

/// Ranges take a normal step with the deviation `spread`, and each choice is drawn anew with that
/// probability. So is every knob that had no effect in the parent.
Design draw_near(const DesignSpace& space, const Design& parent, double spread, Random& random);

/// Draws until a design passes. If many in a row fail, the last refusal is thrown.
Design draw_workable(const std::function<Design()>& draw, const CheckDesign& check);

/// Every option, and both ends of every range, must work in some design. Otherwise a misspelt name
/// would merely never be chosen.
void check_every_knob(const DesignSpace& space, const CheckDesign& check);

}  // namespace deft
