// Iterated racing with elites, after López-Ibáñez et al., Operations Research Perspectives 3, 2016.
#pragma once

#include <cstddef>
#include <functional>

#include "study/tuning/case_runner.hpp"

namespace deft {

struct RaceReport {
  std::size_t number;  ///< from 1
  std::size_t entrants;
  std::size_t cases;
  std::size_t survivors;
  bool has_new_leader;
};

/// Returns the best design. It asks the runner for no more runs than the tuning's effort.
Design race(const Tuning& tuning, CaseRunner& runner,
            const std::function<void(const RaceReport&)>& report = {});

}  // namespace deft
