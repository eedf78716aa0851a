#include "minimize/problem/solution_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

namespace deft {
namespace {

using Json = nlohmann::ordered_json;

/// The power of ten of its first digit, once it is rounded to so many digits.
int exponent_of(double number, int digits) {
  const std::string text = fmt::format("{:.{}e}", number, digits - 1);
  return std::stoi(text.substr(text.find('e') + 1));
}

std::string first_few(std::vector<std::string> names) {
  constexpr std::size_t most = 12;
  if (names.size() <= most) return fmt::format("{}", fmt::join(names, ", "));
  return fmt::format("{} and {} more", fmt::join(std::span(names).first(most), ", "),
                     names.size() - most);
}

}  // namespace

std::string with_error(double value, double error) {
  if (error == 0) return fmt::format("{} ± 0", value);
  const int last = exponent_of(error, 2) - 1;
  const int first = std::abs(value) > error ? exponent_of(value, 17) : last + 1;
  if (first - last > 15) return fmt::format("{} ± {:.1e}", value, error);
  const double unit = std::pow(10.0, last);
  const auto rounded = [&](double number) { return std::round(number / unit) * unit + 0.0; };
  if (first >= -4 && first <= 5) {
    const int decimals = std::max(-last, 0);
    return decimals <= 7 ? fmt::format("{:.{}f} ± {:.{}f}", rounded(value), decimals,
                                       rounded(error), decimals)
                         : fmt::format("{:.{}f} ± {:.1e}", value, decimals, error);
  }
  const int digits = rounded(value) == 0 ? 0 : exponent_of(rounded(value), 15) - last;
  return fmt::format("{:.{}e} ± {:.1e}", rounded(value), digits, error);
}

std::string value_text(const VariableList& list, const Json& solution, std::size_t variable) {
  const Json& value = list.entry_in(solution.at("x"), variable);
  if (value.is_string()) return value;
  if (!value.is_number_float() || !solution.contains("standard_errors")) return value.dump();
  const Json& error = list.entry_in(solution["standard_errors"], variable);
  if (error.is_number()) return with_error(value, error);
  const Json& undetermined = solution.at("undetermined");
  const bool is_arbitrary =
      std::ranges::count(undetermined, Json(list.variables[variable].name)) > 0;
  return is_arbitrary ? fmt::format("{:.6g}", value.get<double>()) : value.dump();
}

std::string bound_reached(const VariableList& list, const Json& solution, std::size_t variable) {
  const Variable& range = list.variables[variable];
  if (std::ranges::count(solution.at("at_bound"), Json(range.name)) == 0) return "";
  const double value = list.entry_in(solution.at("x"), variable);
  return value - range.lower < range.upper - value ? "lower" : "upper";
}

std::vector<std::string> caveats_of(const VariableList& list, const Json& solution) {
  std::vector<std::string> caveats;
  std::vector<std::string> at_bound;
  for (std::size_t i = 0; i < list.variables.size(); ++i) {
    const std::string side = bound_reached(list, solution, i);
    if (!side.empty()) at_bound.push_back(fmt::format("{} ({})", list.variables[i].name, side));
  }
  if (!at_bound.empty()) {
    caveats.push_back(fmt::format(
        "on a bound: {}{}", first_few(at_bound),
        solution.contains("degrees_of_freedom") ? "; the standard errors take that as fixed" : ""));
  }
  if (const auto names = solution.value("undetermined", std::vector<std::string>());
      !names.empty()) {
    caveats.push_back(
        fmt::format("not determined by the data: {}; other values fit as well", first_few(names)));
  }
  return caveats;
}

std::string agreement_text(const Json& solution) {
  const auto starts = solution.value("starts", std::size_t{0});
  if (starts == 0) return "";
  return fmt::format("{} of {} independent start{} ended at this optimum",
                     solution.at("agreeing_starts").get<std::size_t>(), starts,
                     starts > 1 ? "s" : "");
}

}  // namespace deft
