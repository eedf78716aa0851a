#include "study/tuning/drawing.hpp"

#include <algorithm>

#include "host/support/error.hpp"

namespace deft {

Design draw_uniformly(const DesignSpace& space, Random& random) {
  Design design(space.knobs().size());
  for (double& setting : design) setting = random.uniform();
  return design;
}

Design draw_with(const DesignSpace& space, std::size_t knob, double setting, Random& random) {
  Design design = draw_uniformly(space, random);
  design[knob] = setting;
  space.reach(knob, design);
  return design;
}

Design draw_near(const DesignSpace& space, const Design& parent, double spread, Random& random) {
  Design design = draw_uniformly(space, random);
  for (std::size_t knob = 0; knob < design.size(); ++knob) {
    if (!space.has_effect(knob, parent)) continue;
    if (space.knobs()[knob].options == 0) {
      design[knob] = std::clamp(random.normal(parent[knob], spread), 0.0, 1.0);
    } else if (random.uniform() >= spread) {
      design[knob] = parent[knob];
    }
  }
  return design;
}

Design draw_workable(const std::function<Design()>& draw, const CheckDesign& check) {
  constexpr int attempts = 1000;
  for (int attempt = 1;; ++attempt) {
    Design design = draw();
    try {
      check(design);
      return design;
    } catch (const BadInput&) {
      if (attempt == attempts) throw;
    }
  }
}

void check_every_knob(const DesignSpace& space, const CheckDesign& check) {
  Random random(0);
  for (std::size_t index = 0; index < space.knobs().size(); ++index) {
    const Knob& knob = space.knobs()[index];
    std::vector<double> settings;
    if (knob.options == 0) settings = {0, 1};
    for (std::size_t option = 0; option < knob.options; ++option) {
      settings.push_back(knob.setting_for(option));
    }
    for (const double setting : settings) {
      draw_workable([&] { return draw_with(space, index, setting, random); }, check);
    }
  }
}

}  // namespace deft
