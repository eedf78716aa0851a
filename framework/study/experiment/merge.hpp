// Joins stores, such as the shards of an experiment.
#pragma once

#include <cstddef>
#include <filesystem>
#include <vector>

#include "study/experiment/store.hpp"

namespace deft {

struct Merged {
  std::size_t runs = 0;       ///< in the joined store
  std::size_t conflicts = 0;  ///< runs that came again with another error; the first stays
  /// For each algorithm and problem that lacks runs, its key and their numbers.
  std::vector<std::pair<RunKey, std::vector<std::size_t>>> missing;
};

/// Adds the runs of the sources to the store in `out`, which it makes if need be. If any two differ
/// in their settings, it changes nothing and throws BadInput.
Merged merge_stores(const std::vector<std::filesystem::path>& sources,
                    const std::filesystem::path& out, Host& host);

}  // namespace deft
