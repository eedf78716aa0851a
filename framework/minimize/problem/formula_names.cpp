#include "minimize/problem/formula_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <stdexcept>

#include "host/support/text.hpp"
#include "host/support/warning.hpp"
#include "minimize/problem/expression.hpp"

namespace deft {

FormulaNames::FormulaNames(const VariableList& list) : names_(list.names()) {
  std::set<std::string> taken{"pi", "e"};
  for (const Declaration& declared : list.declarations) taken.insert(declared.name);
  std::map<std::string, double> codes;
  const auto code_of = [&](const std::string& choice) {
    const auto [entry, is_new] = codes.emplace(choice, static_cast<double>(codes.size() + 1));
    if (is_new && taken.contains(choice)) {
      warn(fmt::format("in a formula, '{}' means the variable or constant, and not the choice",
                       choice));
    } else if (is_new && is_identifier(choice)) {
      names_.push_back(choice);
      constants_.push_back(entry->second);
    }
    return entry->second;
  };
  for (const Declaration& declared : list.declarations) {
    const auto& choices = declared.choices;
    const bool are_numbers =
        std::all_of(choices.begin(), choices.end(),
                    [](const std::string& choice) { return to_number(choice).has_value(); });
    std::vector<double> meanings(choices.size());
    for (std::size_t k = 0; k < choices.size(); ++k) {
      meanings[k] = are_numbers ? to_number(choices[k]).value_or(0) : code_of(choices[k]);
    }
    for (std::size_t i = 0; i < declared.size && !choices.empty(); ++i) {
      choosers_.push_back({declared.first + i, meanings});
    }
  }
}

void FormulaNames::add_output(const std::string& name) {
  if (std::find(names_.begin(), names_.end(), name) != names_.end()) {
    throw std::invalid_argument(fmt::format(
        "the output '{}' has the name of a variable, a choice or another output", name));
  }
  names_.push_back(name);
  ++outputs_;
}

std::vector<double> FormulaNames::values(Values x, Values outputs) const {
  std::vector<double> all;
  all.reserve(names_.size());
  for (const Values some : {x, Values(constants_), outputs})
    all.insert(all.end(), some.begin(), some.end());
  all.resize(names_.size());
  for (const auto& [variable, meanings] : choosers_) {
    all[variable] = meanings[static_cast<std::size_t>(x[variable]) - 1];
  }
  return all;
}

}  // namespace deft
