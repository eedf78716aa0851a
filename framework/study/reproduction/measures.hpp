// The numbers that a study can compare: one for each run.
#pragma once

#include <cstddef>
#include <span>
#include <string>

#include "study/experiment/store.hpp"

namespace deft {

/// A run, and what a measure may need to know beside it.
struct MeasuredRun {
  const RunSummary& summary;
  const Store& store;
  std::size_t budget;
  double median_error;       ///< of this algorithm's runs on this problem
  double success;            ///< the error that counts as reaching the optimum
  const std::string& child;  ///< the child that the measure is about, if it needs one

  RunDetails details() const { return store.details(summary.key); }
};

struct Measure {
  const char* name;
  const char* meaning;    ///< it completes "The mean of each run's"
  const char* recording;  ///< the kind of recording that it needs, or an empty text
  bool needs_child;
  /// Returns NaN if the run has no such number.
  double (*of)(const MeasuredRun& run);
};

/// The first is the final error.
std::span<const Measure> measures();

}  // namespace deft
