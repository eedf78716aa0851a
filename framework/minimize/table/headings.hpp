// Finds the columns that a reader wants among the headings that a table has.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "minimize/table/records.hpp"

namespace deft {

struct WantedColumn {
  std::string name;
  bool required = true;
  bool has_numbers = true;
  std::vector<std::string> synonyms{};
};

using WantedColumns = std::vector<WantedColumn>;

enum class LetterCase {
  ignored,
  heeded,  ///< a required column that has no other heading may still take one in another case
};

/// A heading may have a unit, as in "t (s)", and any marks where the name has an underscore, as
/// "Flow rate" for Flow_rate. Of several headings that fit, the closest wins.
struct HeadingMatch {
  HeadingMatch(const Fields& headings, const WantedColumns& columns, LetterCase letter_case);

  bool is_complete() const { return missing.empty() && repeated.empty(); }

  std::vector<std::optional<std::size_t>> places;  ///< one for each wanted column
  std::vector<std::string> missing;                ///< of the required ones
  std::vector<std::string> repeated;               ///< of the required ones
  std::vector<std::string> doubts;                 ///< sentences for warnings
};

/// "'t', 'Flow rate (l/s)' (as Flow_rate)", cut short if there are very many.
std::string listed_headings(const Fields& headings);

}  // namespace deft
