// What is known about a finished run.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "host/engine/engine.hpp"
#include "study/experiment/experiment.hpp"
#include "study/experiment/recordings.hpp"

namespace deft {

struct RunKey {
  std::string algorithm;
  ProblemKey problem;
  std::size_t run = 0;  ///< from 1

  // NOLINTNEXTLINE(modernize-use-nullptr): it mistakes the 0 that orderings compare with
  friend auto operator<=>(const RunKey&, const RunKey&) = default;
};

struct RunSummary {
  RunKey key{};
  std::uint64_t seed = 0;
  std::size_t evaluations = 0;
  double error = 0;
  double seconds = 0;
  std::string version{};
  std::string vector_target{};
};

struct TracePoint {
  std::size_t evaluation;
  double error;

  friend bool operator==(const TracePoint&, const TracePoint&) = default;
};

struct ChildHistory {
  struct Sample {
    std::size_t spent;  ///< the run's evaluations at the time
    Contribution total;

    friend bool operator==(const Sample&, const Sample&) = default;
  };

  std::string child;
  std::vector<Sample> samples;  ///< the last is at the end of the run

  friend bool operator==(const ChildHistory&, const ChildHistory&) = default;
};

/// One number that shows how a run goes, such as "diversity" or "F".
struct GaugeHistory {
  struct Sample {
    std::size_t spent;  ///< the run's evaluations after the generation
    double value;

    friend bool operator==(const Sample&, const Sample&) = default;
  };

  std::string name;
  std::vector<Sample> samples;

  friend bool operator==(const GaugeHistory&, const GaugeHistory&) = default;
};

struct RunDetails {
  std::vector<double> best_point;
  std::vector<TracePoint> trace;
  std::vector<ChildHistory> children;
  /// Empty only for a run of store format 1, whose trace also lacks the exact times to the targets.
  std::vector<GaugeHistory> gauges{};
  std::vector<Recording> recordings{};  ///< in the order of their kinds' names

  /// The name of the child that a recording gives by its position. It is empty for the top
  /// strategy.
  std::string child_at(double position) const {
    const bool is_known = position >= 0 && position < static_cast<double>(children.size());
    return is_known ? children[static_cast<std::size_t>(position)].child : "";
  }

  friend bool operator==(const RunDetails&, const RunDetails&) = default;
};

struct RunResult {
  RunSummary summary;
  RunDetails details;
};

}  // namespace deft
