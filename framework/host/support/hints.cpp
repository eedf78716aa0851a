// What a user may have meant by a name that does not exist.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <optional>
#include <utility>

#include "host/support/text.hpp"

namespace deft {
namespace {

/// The field's words for our keys.
constexpr std::array<std::pair<std::string_view, std::string_view>, 15> synonyms{
    {{"population", "np n ps popsize populationsize individuals"},
     {"budget",
      "maxfes maxfe fes nfe nfes maxnfe maxevals evals evaluations maxfev maxfun maxiter "
      "iterations generations"},
     {"dimensions", "d dim dims"},
     {"runs", "repeats repetitions trials"},
     {"seed", "rng randomseed"},
     {"target", "tol precision vtr"},
     {"f", "scale scalefactor"},
     {"cr", "recombination crossoverrate"},
     {"memory", "h"},
     {"slots", "h memory"},
     {"initialisation", "init"},
     {"repair", "bounds boundary"},
     {"of", "children strategies algorithms"},
     {"lower", "min lb low"},
     {"upper", "max ub high"}}};

/// The name in lower case, without the marks between words.
std::string bare(std::string_view name) {
  std::string letters = lowercase(name.substr(0, 80));
  std::erase_if(letters, [](char letter) {
    return std::string_view("-_/ ").find(letter) != std::string_view::npos;
  });
  return letters;
}

bool is_synonym(std::string_view typed, std::string_view valid) {
  return std::any_of(synonyms.begin(), synonyms.end(), [&](const auto& entry) {
    if (entry.first != valid) return false;
    const std::vector<std::string_view> words = split(entry.second, ' ');
    return std::find(words.begin(), words.end(), typed) != words.end();
  });
}

/// Whether the name stands whole in what was typed, as rand/1 does in DE/rand/1/bin.
bool is_among_words(std::string_view typed, std::string_view valid) {
  return ('/' + lowercase(typed) + '/').find('/' + lowercase(valid) + '/') != std::string::npos;
}

/// The fewest insertions, deletions, replacements and swaps of neighbours that turn a into b.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  std::iota(cost[0].begin(), cost[0].end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    cost[i][0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replaced = cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
      cost[i][j] = std::min({replaced, cost[i - 1][j] + 1, cost[i][j - 1] + 1});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost.back().back();
}

/// How unlikely it is that `valid` was meant; nothing if it is too far to guess.
std::optional<std::size_t> doubt(std::string_view name, std::string_view valid) {
  const std::string typed = bare(name);
  const std::string meant = bare(valid);
  if (typed.empty()) return std::nullopt;
  if (typed == meant || is_synonym(typed, meant)) return 0;
  if (is_among_words(name, valid)) return 100 - meant.size();
  const std::size_t edits = edit_distance(typed, meant);
  const std::size_t longer = std::max(typed.size(), meant.size());
  const bool has_same_letters =
      std::is_permutation(typed.begin(), typed.end(), meant.begin(), meant.end());
  const bool is_slip = has_same_letters || typed == meant + meant || meant.starts_with(typed);
  if (edits == 1 && (longer > 3 || is_slip)) return 200;
  if (typed.size() >= 3 && meant.starts_with(typed)) return 300 + edits;
  if (meant.size() >= 4 && typed.starts_with(meant)) return 400 + edits;
  if (typed.size() >= 4 && meant.find(typed) != std::string::npos) return 500 + edits;
  if (edits * 4 <= longer) return 250 + edits;
  return std::nullopt;
}

}  // namespace

std::string unknown_name(std::string_view what, std::string_view name,
                         const std::vector<std::string>& valid) {
  const std::string start = fmt::format("unknown {} {}", what, in_quotes(name));
  if (valid.empty()) return start + "; there is none to choose from";
  std::string guess = ".";
  std::optional<std::size_t> least;
  for (const std::string& each : valid) {
    const std::optional<std::size_t> found = doubt(name, each);
    if (!found || (least && *least <= *found)) continue;
    least = found;
    guess = fmt::format("; did you mean '{}'?", each);
  }
  return fmt::format("{}{} Expected one of: {}", start, guess, fmt::join(valid, ", "));
}

}  // namespace deft
