// What an experiment's key `record` can ask for: tables of what the trials of each run did.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstring>
#include <string>
#include <vector>

namespace deft {

/// One table of one run. Its kind says what the columns are.
struct Recording {
  std::string kind;
  std::vector<double> numbers;  ///< row after row

  friend bool operator==(const Recording&, const Recording&) = default;
};

// The rows of the five kinds. A success beats its target, and an improvement beats every point
// before it. `evaluations` is the end of a period, and `child` a position in Algorithm::children.

/// The trials whose F and CR fall into one cell of a grid, which the cell's centre names.
struct ControlsRow {
  static constexpr const char* kind = "controls";
  static constexpr const char* columns = "F,CR,trials,successes,successes_among_several";
  static constexpr double cell = 0.05;

  double F, CR, trials, successes;
  double successes_among_several;  ///< those whose target had several trials in that generation
};

/// The trials whose targets had one rank, from 1 for the best.
struct RanksRow {
  static constexpr const char* kind = "ranks";
  static constexpr const char* columns = "rank,trials,successes,improvements";

  double rank, trials, successes, improvements;
};

/// The mean controls of the trials whose targets had one rank, in one period.
struct ControlsByRankRow {
  static constexpr const char* kind = "controls-by-rank";
  static constexpr const char* columns = "evaluations,rank,F,CR";

  double evaluations, rank, F, CR;
};

/// In how many generations of one period a child made a trial for one of the first individuals.
struct IndividualsRow {
  static constexpr const char* kind = "individuals";
  static constexpr const char* columns = "evaluations,individual,child,generations";
  static constexpr std::size_t followed = 4;

  double evaluations, individual, child, generations;
};

/// One of the first individual's first trials. Each point is given by its first coordinate.
struct PathRow {
  static constexpr const char* kind = "path";
  static constexpr const char* columns = "generation,child,trial,target,best";
  static constexpr std::size_t most = 4000;

  double generation;
  double child;  ///< it is -1 if the algorithm has no children
  double trial, target, best;
};

struct RecordingKind {
  const char* name;
  const char* columns;
};

inline constexpr std::array<RecordingKind, 5> recording_kinds{{
    {ControlsRow::kind, ControlsRow::columns},
    {RanksRow::kind, RanksRow::columns},
    {ControlsByRankRow::kind, ControlsByRankRow::columns},
    {IndividualsRow::kind, IndividualsRow::columns},
    {PathRow::kind, PathRow::columns},
}};

inline std::vector<std::string> recording_names() {
  std::vector<std::string> names;
  names.reserve(recording_kinds.size());
  for (const RecordingKind& kind : recording_kinds) names.emplace_back(kind.name);
  return names;
}

/// The rows of the run's table of this kind. There are none if that was not recorded.
template <class Row>
std::vector<Row> rows_of(const std::vector<Recording>& recordings) {
  const auto found = std::ranges::find(recordings, Row::kind, &Recording::kind);
  if (found == recordings.end() || found->numbers.empty()) return {};
  std::vector<Row> rows(found->numbers.size() * sizeof(double) / sizeof(Row));
  std::memcpy(rows.data(), found->numbers.data(), rows.size() * sizeof(Row));
  return rows;
}

}  // namespace deft
