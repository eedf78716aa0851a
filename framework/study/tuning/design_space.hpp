// An algorithm's mapping with ranges and choices in it. docs/reference/tuning.md has the syntax.
#pragma once

#include <deft/part.hpp>

#include <cstddef>
#include <optional>
#include <vector>

#include "host/config/node.hpp"

namespace deft {

/// A setting from 0 to 1 for each knob.
using Design = std::vector<double>;

/// A range or a choice.
struct Knob {
  /// The knob has an effect only if that choice falls on this option.
  struct Condition {
    std::size_t choice;
    std::size_t option;
  };

  const Node* place = nullptr;
  std::optional<Condition> condition{};
  std::size_t options = 0;  ///< 0 for a range
  Range range{};
  bool integer = false;
  bool logarithmic = false;
  double start = 0.5;  ///< the setting in the first design

  std::size_t option_at(double setting) const;
  double setting_for(std::size_t option) const;
  double value_at(double setting) const;
};

class DesignSpace {
 public:
  /// The node must outlive it. Throws BadInput.
  explicit DesignSpace(const Node& algorithm);

  const std::vector<Knob>& knobs() const { return knobs_; }
  bool has_effect(std::size_t knob, const Design& design) const;
  /// Changes the choices above a knob so that it has an effect.
  void reach(std::size_t knob, Design& design) const;

  /// The plain algorithm.
  Node algorithm_at(const Design& design) const { return filled(algorithm_, design); }

 private:
  void collect(const Node& node, std::optional<Knob::Condition> condition);
  Node filled(const Node& node, const Design& design) const;
  Node filled_formula(const Node& node, const Design& design) const;

  const Node& algorithm_;
  std::vector<Knob> knobs_;
  std::size_t size_ = 0;
};

}  // namespace deft
