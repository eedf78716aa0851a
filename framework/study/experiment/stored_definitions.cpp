#include "study/experiment/stored_definitions.hpp"

#include <map>
#include <optional>

#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "study/experiment/rereading.hpp"

namespace deft {
namespace {

class DefinitionFinder {
 public:
  DefinitionFinder(Host& host, const StoredSettings& stored) : host_(host), stored_(stored) {
    for (const Row& row : stored.algorithms) rows_[lowercase(row.name)].push_back(&row);
  }

  /// The definition with which this entry made stored runs, or an empty text if it made none. For a
  /// new dimension, it is that of the first stored dimension that the entry made.
  std::string find(const AlgorithmEntry& entry, std::size_t dimension) {
    const std::vector<const Row*>& rows = rows_[lowercase(entry.name)];
    for (const Row* row : rows) {
      if (row->dimension != dimension) continue;
      // A bundled experiment's entry may have changed too, and then only the numbers are left.
      const std::string definition = behind(*row, entry);
      const bool is_lost = definition.empty() && row->definition.empty();
      return is_lost && host_.library().is_bundled(*entry.base) ? row->configuration : definition;
    }
    for (const Row* row : rows) {
      if (std::string definition = behind(*row, entry); !definition.empty()) return definition;
    }
    return "";
  }

 private:
  using Row = StoredSettings::Configured;

  std::string behind(const Row& row, const AlgorithmEntry& entry) {
    if (row.definition.empty()) return recovered(row, entry);
    return entry.has_digest(row.users_digest) ? row.definition : "";
  }

  /// Formats 1 and 2 stored neither a definition nor a digest. But if the entry gives the stored
  /// configuration with the bundled files of that time, then the user has not changed it.
  std::string recovered(const Row& row, const AlgorithmEntry& entry) try {
    if (!released_) released_ = released_library(host_.library());
    const Scale scale{row.dimension, stored_.budgets.at(row.dimension)};
    const Algorithm then = entry.read(host_.registry(), *released_, scale);
    const bool is_same = then.configuration == row.configuration ||
                         then.configuration == reread(host_, row.configuration, scale);
    return is_same ? full_definition(then) : "";
  } catch (const BadInput&) {
    return "";  // the entry uses something that came later
  }

  Host& host_;
  const StoredSettings& stored_;
  std::map<std::string, std::vector<const Row*>> rows_;  // by name in lower case
  std::optional<Library> released_;
};

/// Returns whether it has replaced the algorithm.
bool replace_if_different(Host& host, const std::string& definition, const Scale& scale,
                          Algorithm& algorithm) try {
  const std::string today = full_definition(algorithm);
  if (definition == today || reread_definition(host, definition) == today) return false;
  algorithm = read_stored_algorithm(host, algorithm.name, definition, scale);
  return true;
} catch (const BadInput&) {
  return false;  // the stored definition does not work here, so Store::enrol refuses today's
}

}  // namespace

std::vector<std::string> use_stored_definitions(Host& host, const StoredSettings& stored,
                                                Experiment& experiment) {
  DefinitionFinder finder(host, stored);
  std::vector<std::string> names;
  for (std::size_t i = 0; i < experiment.entries.size(); ++i) {
    bool is_replaced = false;
    for (auto& [dimension, setup] : experiment.setups) {
      const std::string definition = finder.find(experiment.entries[i], dimension);
      if (definition.empty()) continue;
      if (replace_if_different(host, definition, {dimension, setup.budget}, setup.algorithms[i]))
        is_replaced = true;
    }
    if (is_replaced) names.push_back(experiment.entries[i].name);
  }
  return names;
}

}  // namespace deft
