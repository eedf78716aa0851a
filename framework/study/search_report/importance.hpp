// Which variables matter to the value, as far as a search's evaluations show.
#pragma once

#include <cstddef>
#include <vector>

#include "study/search_report/stored_search.hpp"

namespace deft {

struct Importance {
  /// A share for each variable; they add up to 1. It is empty if too few points lie apart.
  std::vector<double> shares;
  std::size_t points = 0;
};

/// Extremely randomised trees (Geurts, Ernst and Wehenkel, 2006) predict each point's rank, and a
/// variable's share is that of the variance which its splits remove. A search crowds its points
/// around the best, where every variable would seem to matter, so only points that lie apart count.
Importance importance_in(const StoredSearch& search);

/// The largest difference in any variable, as a share of its range. Two choices are 1 apart.
double distance_between(const StoredSearch& search, Values a, Values b);

}  // namespace deft
