#include "study/analysis/sensitivity.hpp"

#include <algorithm>

#include "host/support/text.hpp"

namespace deft {
namespace {

struct VariantName {
  std::string whole;
  std::vector<std::string> keys;  ///< the algorithm, then the settings
  std::vector<std::string> values{};
};

/// A value may have spaces, and inside brackets further equals signs.
VariantName parsed_name(const std::string& name) {
  VariantName parsed{name, {""}};
  std::ptrdiff_t depth = 0;
  for (const std::string_view word : split(name, ' ')) {
    const std::size_t equals = word.find_first_of("=(<>!");
    if (depth == 0 && !parsed.keys[0].empty() && equals != std::string_view::npos && equals > 0 &&
        word[equals] == '=') {
      parsed.keys.emplace_back(word.substr(0, equals));
      parsed.values.emplace_back(word.substr(equals + 1));
    } else {
      std::string& last = parsed.values.empty() ? parsed.keys[0] : parsed.values.back();
      last.append(last.empty() ? "" : " ") += word;
    }
    depth += std::count(word.begin(), word.end(), '(') - std::count(word.begin(), word.end(), ')');
  }
  return parsed;
}

/// Adds the setting to the sweep, and its value to each member.
void add_setting(Sensitivity& sweep, const std::vector<VariantName>& variants) {
  const std::size_t index = sweep.settings.size();
  std::vector<std::string>& values =
      sweep.settings.emplace_back(Sensitivity::Setting{variants[0].keys[index + 1]}).values;
  std::map<std::string, std::size_t> positions;
  for (const VariantName& variant : variants) {
    if (positions.emplace(variant.values[index], 0).second) values.push_back(variant.values[index]);
  }
  if (std::all_of(values.begin(), values.end(),
                  [](auto& text) { return to_number(text).has_value(); })) {
    std::stable_sort(values.begin(), values.end(),
                     [](auto& a, auto& b) { return to_number(a) < to_number(b); });
  }
  for (std::size_t i = 0; i < values.size(); ++i) positions[values[i]] = i;
  for (std::size_t i = 0; i < variants.size(); ++i)
    sweep.members[i].values.push_back(positions[variants[i].values[index]]);
}

std::vector<Sample> means_on_common_functions(const Panel& panel,
                                              const std::vector<VariantName>& variants) {
  std::vector<Sample> rows;
  for (const FunctionResults& function : panel.functions) {
    Sample row;
    for (const VariantName& variant : variants) {
      const auto found = function.results.find(variant.whole);
      if (found != function.results.end()) row.push_back(found->second.tied_mean);
    }
    if (row.size() == variants.size()) rows.push_back(std::move(row));
  }
  return rows;
}

}  // namespace

std::map<std::vector<std::size_t>, double> Sensitivity::along(
    const std::vector<std::size_t>& chosen) const {
  std::map<std::vector<std::size_t>, Sample> groups;
  for (const Member& member : members) {
    std::vector<std::size_t> place;
    place.reserve(chosen.size());
    for (const std::size_t setting : chosen) place.push_back(member.values[setting]);
    groups[place].push_back(member.result);
  }
  std::map<std::vector<std::size_t>, double> results;
  for (const auto& [place, group] : groups)
    results[place] = by_rank ? moments_of(group).mean : median_of(group);
  return results;
}

std::vector<Sensitivity> sweeps_in(const Panel& panel) {
  std::map<std::vector<std::string>, std::vector<VariantName>> families;
  for (const std::string& name : panel.algorithms) {
    const VariantName parsed = parsed_name(name);
    if (!parsed.values.empty()) families[parsed.keys].push_back(parsed);
  }
  std::vector<Sensitivity> sweeps;
  for (const auto& [keys, variants] : families) {
    const std::vector<Sample> rows = means_on_common_functions(panel, variants);
    if (variants.size() < 2 || rows.empty()) continue;
    Sensitivity& sweep = sweeps.emplace_back(Sensitivity{keys[0], {}});
    sweep.by_rank = rows.size() > 1;
    for (const double result : sweep.by_rank ? mean_ranks(rows) : rows[0])
      sweep.members.push_back({{}, result});
    while (sweep.settings.size() + 1 < keys.size()) add_setting(sweep, variants);
  }
  return sweeps;
}

}  // namespace deft
