// The algorithms of an experiment file, as the user wrote them.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "host/config/algorithm_reader.hpp"

namespace deft {

/// An entry under `algorithms`, or one variant of an entry that has a sweep.
struct AlgorithmEntry {
  std::string name;
  std::shared_ptr<const Node> base;  ///< the entry without its sweep
  std::vector<Node> overrides;       ///< the layers that the sweep adds for this variant
  /// Of the entry and of the user's files that it uses. A bundled file counts by its name only, so
  /// the digest changes with the user's edits and not with a release.
  std::string users_digest;
  /// For an entry of a bundled experiment: the digest of its name alone, which an earlier release
  /// may have had in its place.
  std::string former_digest{};

  /// Whether stored runs with this digest were made by this entry.
  bool has_digest(const std::string& digest) const {
    return !digest.empty() && (digest == users_digest || digest == former_digest);
  }
  /// Throws BadInput.
  Algorithm read(const Registry& registry, Library& library, const Scale& scale) const;
};

/// Throws BadInput.
std::vector<AlgorithmEntry> read_algorithm_entries(Library& library, const Node& list);

}  // namespace deft
