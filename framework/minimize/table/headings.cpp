#include "minimize/table/headings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <map>

#include "host/formula/names.hpp"
#include "host/support/text.hpp"

namespace deft {
namespace {

std::string_view without_unit(std::string_view heading) {
  for (const auto& [open, close] : {std::pair("(", ")"), {"[", "]"}, {"（", "）"}}) {
    if (heading.ends_with(close)) return trimmed(heading.substr(0, heading.rfind(open)));
  }
  return trimmed(heading.substr(0, heading.find(" / ")));
}

/// With one underscore for each run of marks between its words.
std::string as_name(std::string_view heading) {
  std::string name;
  while (!heading.empty()) {
    const std::size_t size = word_length(heading);
    if (size > 0) (name += name.empty() ? "" : "_") += heading.substr(0, size);
    heading.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return name;
}

constexpr std::size_t spellings = 4;

/// From the closest to the loosest.
std::string spelled(std::string_view heading, std::size_t spelling) {
  const std::string_view text = spelling % 2 == 0 ? heading : without_unit(heading);
  return spelling < 2 ? std::string(text) : as_name(text);
}

/// The places of the headings that are not yet taken, by their spelling.
using FreeHeadings = std::map<std::string, std::vector<std::size_t>>;

FreeHeadings free_headings(const Fields& headings, const std::vector<bool>& taken,
                           std::size_t spelling, bool in_any_case) {
  FreeHeadings free;
  for (std::size_t h = 0; h < headings.size(); ++h) {
    const std::string text = spelled(headings[h], spelling);
    if (!taken[h]) free[in_any_case ? lowercase(text) : text].push_back(h);
  }
  return free;
}

/// `count` headings fit the column. `in_other_case` is the first, if its letter case differs.
void note_doubts(const WantedColumn& column, std::size_t count, const std::string* in_other_case,
                 HeadingMatch& match) {
  if (count > 1 && column.required) {
    match.repeated.push_back(column.name);
  } else if (count > 1) {
    match.doubts.push_back(fmt::format("{} columns are called {}, and the first is taken", count,
                                       in_quotes(column.name)));
  } else if (in_other_case != nullptr) {
    match.doubts.push_back(fmt::format(
        "no column is called {}, so {} is taken for it, although its letter case differs",
        in_quotes(column.name), in_quotes(*in_other_case)));
  }
}

std::vector<std::size_t> places_of(const WantedColumn& column, const FreeHeadings& free,
                                   bool in_any_case) {
  std::vector<std::string> names{column.name};
  names.insert(names.end(), column.synonyms.begin(), column.synonyms.end());
  for (const std::string& name : names) {
    const auto found = free.find(in_any_case ? lowercase(name) : name);
    if (found != free.end()) return found->second;
  }
  return {};
}

}  // namespace

HeadingMatch::HeadingMatch(const Fields& headings, const WantedColumns& columns,
                           LetterCase letter_case)
    : places(columns.size()) {
  std::vector<bool> taken(headings.size());
  const bool is_heeded = letter_case == LetterCase::heeded;
  for (std::size_t round = is_heeded ? 0 : spellings; round < 2 * spellings; ++round) {
    const bool in_any_case = round >= spellings;
    const bool bends_case = in_any_case && is_heeded;
    const FreeHeadings free = free_headings(headings, taken, round % spellings, in_any_case);
    for (std::size_t c = 0; c < columns.size(); ++c) {
      const WantedColumn& column = columns[c];
      if (places[c] || (bends_case && !column.required)) continue;
      const std::vector<std::size_t> found = places_of(column, free, in_any_case);
      if (found.empty() || taken[found[0]]) continue;
      places[c] = found[0];
      taken[found[0]] = true;
      note_doubts(column, found.size(), bends_case ? &headings[found[0]] : nullptr, *this);
    }
  }
  for (std::size_t c = 0; c < columns.size(); ++c) {
    if (!places[c] && columns[c].required) missing.push_back(columns[c].name);
  }
}

std::string listed_headings(const Fields& headings) {
  constexpr std::size_t most = 40;
  std::vector<std::string> listed;
  for (const std::string& heading : headings) {
    if (heading.empty()) continue;
    const std::string name = as_name(without_unit(heading));
    const bool has_other_name = name != without_unit(heading) && is_identifier(name);
    listed.push_back(in_quotes(heading) + (has_other_name ? fmt::format(" (as {})", name) : ""));
  }
  if (listed.size() > most) {
    listed[most] = fmt::format("and {} more", listed.size() - most);
    listed.resize(most + 1);
  }
  return fmt::format("{}", fmt::join(listed, ", "));
}

}  // namespace deft
