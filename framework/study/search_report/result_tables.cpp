#include "study/search_report/result_tables.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "minimize/problem/constraint_formula.hpp"
#include "minimize/problem/settings.hpp"
#include "minimize/problem/solution_text.hpp"
#include "study/search_report/importance.hpp"

namespace deft {
namespace {

using Json = nlohmann::ordered_json;

/// Text as it is, and a list or a mapping as YAML would have it between brackets.
std::string plain_text(const Json& value) {
  if (value.is_string()) return value;
  if (!value.is_structured()) return value.dump();
  std::vector<std::string> items;
  for (const auto& [key, item] : value.items()) {
    const std::string text = item.is_structured() ? '(' + plain_text(item) + ')' : plain_text(item);
    items.push_back(value.is_object() ? fmt::format("{}: {}", key, text) : text);
  }
  return fmt::format("{}", fmt::join(items, ", "));
}

std::string goal_of(const StoredSearch& search) {
  const Json& objective = search.problem.at("objective");
  const char* verb = search.history.maximizes() ? "Maximise" : "Minimise";
  if (objective.contains("model")) return "Fit the model to the response by least squares";
  if (objective.contains("data"))
    return fmt::format("{} the sum of the formula over the data", verb);
  if (objective.contains("residuals"))
    return "Minimise the sum of squares of a function's residuals";
  if (objective.contains("function"))
    return fmt::format("{} a function of the calling program", verb);
  return fmt::format("{} the {}", verb,
                     objective.contains("formula")   ? "formula"
                     : objective.contains("command") ? "program's value"
                                                     : "objective");
}

std::string range_of(const VariableList& list, std::size_t i) {
  constexpr std::size_t most_listed = 8;
  const Variable& variable = list.variables[i];
  const Levels& levels = list.levels[i];
  if (variable.lower == variable.upper) return "fixed";
  const bool is_listed =
      levels.kind() == Levels::Kind::listed || levels.kind() == Levels::Kind::unordered;
  if (is_listed && levels.size() <= most_listed) {
    std::vector<std::string> texts;
    for (std::size_t k = 0; k < levels.size(); ++k) texts.push_back(list.text_of(i, levels[k]));
    return fmt::format("{}", fmt::join(texts, ", "));
  }
  if (!list.choices_of(i).empty()) return fmt::format("{} choices", levels.size());
  std::string text = fmt::format("{:.8g} to {:.8g}", variable.lower, variable.upper);
  if (is_listed) return fmt::format("{} values from {}", levels.size(), text);
  if (levels.size() > 0) {
    text += fmt::format(", in steps of {}", levels.step());
  } else if (variable.integer) {
    text += ", whole";
  }
  return text + (variable.logarithmic ? ", log scale" : "");
}

std::string remark_on(const StoredSearch& search, std::size_t i) {
  const Json undetermined = search.result.value("undetermined", Json::array());
  if (std::ranges::count(undetermined, Json(search.variables.variables[i].name)) > 0)
    return "not determined";
  const std::string side = bound_reached(search.variables, search.result, i);
  return side.empty() ? "" : fmt::format("on its {} bound", side);
}

/// Takes out each column that has nothing below its header.
Table without_empty_columns(Table table) {
  for (std::size_t c = table.rows[0].size(); c-- > 0;) {
    const auto is_empty = [&](const Row& row) { return row[c].text.empty(); };
    if (!std::all_of(table.rows.begin() + 1, table.rows.end(), is_empty)) continue;
    for (Row& row : table.rows) row.erase(row.begin() + static_cast<std::ptrdiff_t>(c));
  }
  return table;
}

/// The definition has each of a function's values as "lower <= function <= upper".
ConstraintState state_of_function(const std::string& text, double value, const FormulaNames& names,
                                  Values x, double tolerance) {
  const double lower = std::stod(text);
  const double upper = std::stod(text.substr(text.rfind(' ')));
  const std::string limited =
      lower == upper
          ? fmt::format("{} == {}", value, upper)
          : fmt::format("{}{}{}", std::isfinite(lower) ? fmt::format("{} <= ", lower) : "", value,
                        fmt::format(" <= {}", std::min(upper, 1e308)));
  ConstraintState state = ConstraintFormula(limited, names).state_at(x, {}, tolerance);
  state.text = text;
  state.sides = {value};
  return state;
}

}  // namespace

Table setup_table(const StoredSearch& search) {
  Table table{{{"Goal", goal_of(search)}}};
  for (const auto& [key, value] : search.problem.at("objective").items()) {
    if (key == "digest" || key == "own_folder" || key == "function" || key == "residuals") continue;
    const bool is_command = key == "command";
    table.rows.push_back(
        {key, is_command ? fmt::format("{}", fmt::join(value.get<std::vector<std::string>>(), " "))
                         : plain_text(value)});
  }
  for (const char* key : {"algorithm", "seed", "budget"}) {
    const std::string text = plain_text(search.summary.value(key, Json("")));
    if (!text.empty()) table.rows.push_back({key, text});
  }
  if (search.summary.contains("version"))
    table.rows.push_back({"deft", plain_text(search.summary["version"])});
  if (const std::size_t searches = search.history.attempts.size(); searches > 1) {
    table.caption = fmt::format(
        "The folder holds {} searches, each begun from the best points of those before it. The "
        "algorithm, seed and budget are those of the last.",
        searches);
  }
  return table;
}

Table variable_table(const StoredSearch& search) {
  const VariableList& list = search.variables;
  const HistoryEntry& best = search.best.value();
  const bool has_errors = search.result.contains("degrees_of_freedom");
  const Json groups = search.result.value("groups", Json::object());
  Table table{
      {{"Variable", "Group", has_errors ? "Value ± standard error" : "Value", "Range", "Remark"}}};
  for (std::size_t i = 0; i < best.x.size(); ++i) {
    const std::string& name = list.variables[i].name;
    table.rows.push_back(
        {name, groups.value(name, ""),
         has_errors ? value_text(list, search.result, i) : list.text_of(i, best.x[i]),
         range_of(list, i), remark_on(search, i)});
  }
  for (std::size_t i = 0; i < search.history.outputs.size(); ++i) {
    table.rows.push_back({search.history.outputs[i], "",
                          fmt::format("{}", best.evaluation.outputs[i]), "", "an output"});
  }
  table.totals = search.history.outputs.size();
  return without_empty_columns(std::move(table));
}

Table constraint_table(const StoredSearch& search) {
  const HistoryEntry& best = search.best.value();
  const double tolerance = search.problem.value("tolerance", read_tolerance({}));
  const Values outputs = best.evaluation.outputs;
  std::size_t next_output = search.history.outputs.size();
  std::vector<ConstraintState> states;
  for (const Json& constraint : search.problem.value("constraints", Json::array())) {
    if (constraint.is_string())
      states.push_back(
          ConstraintFormula(constraint, search.names).state_at(best.x, outputs, tolerance));
    for (const Json& limits : constraint.is_array() ? constraint : Json::array()) {
      if (next_output < outputs.size())
        states.push_back(
            state_of_function(limits, outputs[next_output++], search.names, best.x, tolerance));
    }
  }
  Table table{{{"Constraint", "Its sides", "Status"}}};
  table.caption = "An active constraint binds: it holds, with no room to speak of.";
  for (const ConstraintState& state : states) {
    Cell status =
        state.violation > 0 ? fmt::format("broken by {:.6g}", state.violation) : state.status();
    status.bold = state.violation > 0 || state.is_active;
    table.rows.push_back(
        {state.text, fmt::format("{:.8g}", fmt::join(state.sides, " and ")), status});
  }
  return table;
}

Table goodness_table(const StoredSearch& search) {
  Table table{{{"Measure", "Value"}}};
  if (search.fit)
    table.rows.push_back(
        {"Residual", search.fit->residual_text(search.best.value().evaluation.value)});
  for (const auto& [key, label] : {std::pair("rows", "Rows"),
                                   {"degrees_of_freedom", "Degrees of freedom"},
                                   {"reduced_chi_square", "Reduced chi-square"},
                                   {"r_squared", "R²"},
                                   {"aic", "AIC"}}) {
    const Json value = search.result.value(key, Json());
    if (value.is_number())
      table.rows.push_back({label, value.is_number_float()
                                       ? fmt::format("{:.6g}", value.get<double>())
                                       : value.dump()});
  }
  if (!search.result.contains("degrees_of_freedom") || !search.fit) return table;
  table.caption = search.fit->has_sigma()
                      ? "The standard errors take each sigma as given. If those and the model are "
                        "right, the reduced chi-square is near 1."
                      : "The standard errors are scaled by the scatter of the residuals.";
  return table;
}

Table correlation_table(const StoredSearch& search) {
  constexpr std::size_t most = 20;
  const Json correlations = search.result.value("correlations", Json::object());
  Table table{{{"Correlation"}}};
  std::vector<std::string> names;
  for (const auto& [name, row] : correlations.items()) {
    if (names.size() < most) names.push_back(name);
  }
  for (std::size_t i = 1; i < names.size(); ++i) {
    table.rows[0].emplace_back(names[i - 1]);
    Row& row = table.rows.emplace_back(names.size(), "");
    row[0] = names[i];
    for (std::size_t j = 0; j < i; ++j) {
      const double correlation = correlations[names[i]].at(names[j]);
      row[j + 1] = fmt::format("{:+.3f}", correlation);
      row[j + 1].bold = std::abs(correlation) >= 0.9;
    }
  }
  table.caption = "Near ±1, a change in one variable can be made up for by the other.";
  if (correlations.size() > most)
    table.caption +=
        fmt::format(" These are the first {} of {} variables.", most, correlations.size());
  return table;
}

Table best_points_table(const StoredSearch& search) {
  constexpr std::size_t most_points = 8;
  constexpr std::size_t most_variables = 14;
  constexpr double least_distance = 0.02;
  std::vector<const HistoryEntry*> points;
  for (const HistoryEntry* entry : search.history.best_first()) {
    const auto is_near = [&](const HistoryEntry* other) {
      return distance_between(search, entry->x, other->x) < least_distance;
    };
    if (points.size() < most_points && std::ranges::none_of(points, is_near))
      points.push_back(entry);
  }
  const VariableList& list = search.variables;
  const std::size_t shown = std::min(list.variables.size(), most_variables);
  Table table{{{"Place", "Value", "Violation"}}};
  for (std::size_t i = 0; i < shown; ++i) table.rows[0].emplace_back(list.variables[i].name);
  for (const std::string& output : search.history.outputs) table.rows[0].emplace_back(output);
  for (const HistoryEntry* entry : points) {
    const Evaluation& result = entry->evaluation;
    Row row{std::to_string(table.rows.size()), fmt::format("{:.8g}", result.value),
            result.violation > 0 ? fmt::format("{:.4g}", result.violation) : ""};
    for (std::size_t i = 0; i < shown; ++i) {
      row.emplace_back(search.space.is_discrete(i) ? list.text_of(i, entry->x[i])
                                                   : fmt::format("{:.5g}", entry->x[i]));
    }
    for (std::size_t i = 0; i < search.history.outputs.size(); ++i)
      row.emplace_back(fmt::format("{:.5g}", result.outputs[i]));
    table.rows.push_back(std::move(row));
  }
  table.caption = "Each differs from all above it by at least a fiftieth of some variable's range.";
  if (search.result.contains("samples"))
    table.caption += " Their values are single draws, and so are likely to be lucky.";
  if (shown < list.variables.size())
    table.caption +=
        fmt::format(" These are the first {} of {} variables.", shown, list.variables.size());
  return without_empty_columns(std::move(table));
}

}  // namespace deft
