#include "minimize/fit/fit_results.hpp"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>
#include <utility>

#include "minimize/fit/fit.hpp"

namespace deft {
namespace {

using Json = nlohmann::ordered_json;

Json number_or_null(double number) { return std::isfinite(number) ? Json(number) : Json(); }

std::string why_no_statistics(const Search& search) {
  const StopReason reason = search.stopped_by();
  const bool is_formula = search.model().squares.value().source == Squares::Source::formula;
  const std::size_t variables = real_variables(search.model().space).size();
  if (variables > FitStatistics::most_variables) {
    return fmt::format("the fit has more than {} real variables", FitStatistics::most_variables);
  }
  if (is_formula) return "the formula is NaN or infinite right beside the best point";
  if (search.settings().noise) return "the residuals are noisy";
  if (reason == StopReason::interrupt || reason == StopReason::callback ||
      reason == StopReason::failures || reason == StopReason::time) {
    return "the search was cut short";
  }
  if (search.fit()->evaluations_for_jacobian(search.budget()) == 0) {
    return fmt::format("they need a budget of at least {}",
                       3 * (Jacobian::points_a_column * variables + 1));
  }
  return "evaluations beside the best point failed, or no budget was left for them";
}

void add_statistics(const FitStatistics& statistics, const VariableList& list, Json& solution) {
  std::vector<Json> errors;
  errors.reserve(list.variables.size());
  for (const double error : statistics.standard_errors) errors.push_back(number_or_null(error));
  solution["standard_errors"] = list.by_name(errors);
  const std::vector<std::string> names = list.names_of(statistics.correlated);
  for (std::size_t i = 0; i < names.size(); ++i) {
    Json& row = solution["correlations"][names[i]];
    for (std::size_t j = 0; j < names.size(); ++j) row[names[j]] = statistics.correlations[i][j];
  }
  solution["at_bound"] = list.names_of(statistics.at_bound);
  solution["undetermined"] = list.names_of(statistics.undetermined);
  solution["degrees_of_freedom"] = statistics.degrees_of_freedom;
  solution["reduced_chi_square"] = number_or_null(statistics.reduced_chi_square);
}

/// Akaike's criterion, up to a constant that is the same for all models of the same data.
double aic_of(double sum, double residuals, std::size_t parameters, bool has_sigma) {
  return (has_sigma ? sum : residuals * std::log(sum / residuals)) +
         2 * static_cast<double>(parameters);
}

void add_least_squares(const ProblemFile& problem, const Search& search, const Estimate& best,
                       Json& solution) {
  const FitTracker& tracker = *search.fit();
  const Squares& squares = problem.model().squares.value();
  const std::optional<FitStatistics> statistics =
      squares.source == Squares::Source::formula
          ? statistics_at(best.x, problem.model(), *problem.evaluator())
          : tracker.statistics();
  solution["starts"] = tracker.starts();
  solution["agreeing_starts"] = tracker.agreeing_starts();
  solution["standard_errors"] = problem.variables().by_name(std::vector<Json>(best.x.size()));
  solution["correlations"] = Json::object();
  solution["undetermined"] = Json::array();
  if (!statistics) {
    if (real_variables(problem.model().space).empty()) return;
    return solution["warnings"].push_back("there are no standard errors, since " +
                                          why_no_statistics(search));
  }
  add_statistics(*statistics, problem.variables(), solution);
  solution["aic"] = number_or_null(aic_of(best.mean.value, static_cast<double>(tracker.residuals()),
                                          statistics->parameters, squares.has_sigma));
  if (!problem.model().constraints.uses_outputs()) solution["converged"] = !statistics->attainable;
  if (statistics->attainable) {
    solution["warnings"].push_back(fmt::format(
        "the fit has not converged: its slopes promise a sum of squares near {:.4g}, where it has "
        "{:.6g}, so the values and their errors are not final. Give it more budget or narrower "
        "bounds",
        *statistics->attainable, best.mean.value));
  }
}

void warn_of_negative_terms(const Fit& fit, Values values, Json& solution) {
  const std::vector<std::size_t> rows = fit.negative_rows(values);
  if (rows.empty()) return;
  solution["warnings"].push_back(fit.data().place_of(rows[0]).located(fmt::format(
      "the formula is negative on {} of the {} rows, starting here, so a misfit there counts as a "
      "gain. For least squares, square it, or give a 'model' and a 'response'",
      rows.size(), fit.data().rows())));
}

}  // namespace

void add_fit_results(const ProblemFile& problem, const Search& search, Json& solution) {
  const Fit* fit = problem.fit();
  if (fit == nullptr && search.fit() == nullptr) return;
  const Estimate best = search.solution();
  const std::size_t rows = fit != nullptr ? fit->data().rows() : search.fit()->residuals();
  solution["residual"] = fit != nullptr ? fit->residual(best.mean.value)
                                        : std::sqrt(best.mean.value / static_cast<double>(rows));
  solution["rows"] = rows;
  if (search.fit() != nullptr) add_least_squares(problem, search, best, solution);
  if (fit == nullptr) return;
  const std::vector<double> values = problem.names().values(best.x, best.mean.outputs);
  if (fit->table() == nullptr && !problem.model().maximize)
    warn_of_negative_terms(*fit, values, solution);
  if (const auto groups = fit->groups(); !groups.empty()) solution["groups"] = groups;
  if (!fit->form().curve || search.fit() == nullptr) return;
  const FittedRows fitted = fit->fitted(values, search.fit()->best_residuals());
  if (!fitted.model.empty()) solution["r_squared"] = number_or_null(fitted.r_squared());
}

}  // namespace deft
