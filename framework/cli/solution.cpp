#include "cli/solution.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <nlohmann/json.hpp>

#include "minimize/fit/fit.hpp"
#include "minimize/problem/solution_text.hpp"

namespace deft::cli {
namespace {

using Json = nlohmann::ordered_json;

std::string remarks_on(const Json& solution) {
  std::string text;
  if (const auto samples = solution.value("samples", std::size_t{0}); samples > 1) {
    text = fmt::format(" (the mean of {} evaluations; standard error {:.3g})", samples,
                       solution["standard_error"].get<double>());
  } else if (samples == 1) {
    text = " (one lucky draw: too few evaluations were left for an estimate)";
  }
  if (solution["feasible"] == true) return text;
  return fmt::format("{} (INFEASIBLE: the constraints are broken by {})", text,
                     solution["violation"].get<double>());
}

std::string point_lines(const VariableList& list, const Json& solution) {
  std::string text;
  if (!solution.contains("standard_errors")) {
    for (const auto& [name, value] : solution["x"].items()) {
      text += fmt::format("  {} = {}\n", name,
                          value.is_string() ? value.get<std::string>() : value.dump());
    }
    return text;
  }
  const Json groups = solution.value("groups", Json::object());
  for (std::size_t i = 0; i < list.variables.size(); ++i) {
    const std::string& name = list.variables[i].name;
    text += fmt::format(
        "  {} = {}{}\n", name, value_text(list, solution, i),
        groups.contains(name) ? fmt::format(" (for {})", groups[name].get<std::string>()) : "");
  }
  return text;
}

/// The strongest come first.
std::string correlation_line(const Json& correlations) {
  constexpr double weakest = 0.5;
  constexpr std::size_t most = 6;
  std::multimap<double, std::string, std::greater<>> strong;
  for (const auto& [name, row] : correlations.items()) {
    for (const auto& [other, number] : row.items()) {
      if (other == name) break;
      const double correlation = number;
      if (std::abs(correlation) < weakest) continue;
      strong.emplace(std::abs(correlation),
                     fmt::format("{} and {} {:+.3f}", other, name, correlation));
    }
  }
  if (strong.empty())
    return correlations.size() > 1 ? fmt::format("correlations: all within ±{}\n", weakest) : "";
  std::vector<std::string> shown;
  for (const auto& [size, text] : strong) {
    if (shown.size() < most) shown.push_back(text);
  }
  return fmt::format("correlations: {}{}\n", fmt::join(shown, ", "),
                     strong.size() > most
                         ? fmt::format(", and {} more beyond ±{}", strong.size() - most, weakest)
                         : "");
}

std::string fit_lines(const Fit& fit, const Json& solution) {
  std::string text = fmt::format("residual: {}\n", fit.residual_text(solution["best"]));
  if (!solution.contains("degrees_of_freedom")) return text;
  const std::size_t freedom = solution["degrees_of_freedom"];
  if (freedom == 0) return text + "degrees of freedom: none, so the data cannot test the model\n";
  text +=
      fmt::format("reduced chi-square: {:.4g}, with {} degree{} of freedom",
                  solution["reduced_chi_square"].get<double>(), freedom, freedom > 1 ? "s" : "");
  if (const Json share = solution.value("r_squared", Json()); share.is_number())
    text += fmt::format("; R² = {:.6g}", share.get<double>());
  if (solution["aic"].is_number())
    text += fmt::format("; AIC = {:.1f}", solution["aic"].get<double>());
  return text + '\n' + correlation_line(solution["correlations"]);
}

}  // namespace

std::string solution_text(const ProblemFile& problem, const Json& solution) {
  std::string text =
      fmt::format("best: {}{}\n", solution["best"].get<double>(), remarks_on(solution));
  text += point_lines(problem.variables(), solution);
  for (const std::string& caveat : caveats_of(problem.variables(), solution)) text += caveat + '\n';
  if (!solution["outputs"].empty()) text += "outputs:\n";
  for (const auto& [name, value] : solution["outputs"].items()) {
    text += fmt::format("  {} = {}\n", name, value.get<double>());
  }
  for (const Json& state : solution["constraints"]) {
    if (state["status"] == "inactive") continue;
    text += fmt::format("{}: {} (its sides are {:.8g})\n", state["status"].get<std::string>(),
                        state["constraint"].get<std::string>(),
                        fmt::join(state["sides"].get<std::vector<double>>(), " and "));
  }
  if (const Fit* fit = problem.fit()) text += fit_lines(*fit, solution);
  const std::string reason = solution["stopped_by"];
  text += fmt::format("stopped by {} after {} evaluations, of which {} failed\n",
                      reason == "converged" ? "convergence" : reason,
                      solution["evaluations"].get<std::size_t>(),
                      solution["failed_evaluations"].get<std::size_t>());
  if (const std::string agreement = agreement_text(solution); !agreement.empty())
    text += agreement + '\n';
  // A fit's warnings go to the standard error.
  for (const Json& warning : problem.fit() == nullptr ? solution["warnings"] : Json::array())
    text += warning.get<std::string>() + '\n';
  return text;
}

}  // namespace deft::cli
