#include "minimize/fit/fit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <stdexcept>
#include <utility>

#include "host/config/values.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "host/support/warning.hpp"

namespace deft {
namespace {

/// These have a meaning of their own, unless the data has such a column.
bool is_built_in(const std::string& name) { return name == "pi" || name == "e" || name == "i"; }

Syntax formula_under(const Node& objective, const char* key) {
  const Node& node = objective.require(key);
  return node.blaming([&] { return parse_formula(read_utf8(node, "a column or a formula")); });
}

/// Renames the model's columns to simulated ones, and lists them. An index stays the data's.
void mark_simulated(Syntax& model, const KnownNames& known, const std::string& along,
                    std::vector<std::string>& names) {
  if (model.word == "[]") return;
  for (Syntax& part : model.arguments) mark_simulated(part, known, along, names);
  const std::string& name = model.word;
  if (model.type != Syntax::Type::name || known.has(name) || is_built_in(name) || name == along)
    return;
  if (std::ranges::count(names, name) == 0) names.push_back(name);
  model.word = as_simulated(name);
}

FitForm form_in(const Node& objective, const KnownNames& known, const SimulatedTable* table,
                std::vector<std::string>& simulated) {
  if (objective.find("formula") != nullptr) return {formula_under(objective, "formula"), known};
  FitCurve curve{formula_under(objective, "model"), formula_under(objective, "response")};
  if (objective.find("sigma") != nullptr) curve.sigma = formula_under(objective, "sigma");
  if (table != nullptr) mark_simulated(curve.model, known, table->along(), simulated);
  if (table != nullptr && simulated.empty())
    objective.require("model").fail("it uses no column of the program's table");
  return FitForm(curve);
}

/// Adds the names that stand anywhere but as a whole index, and so have to be numbers.
void add_numeric_names(const Syntax& formula, std::set<std::string>& names) {
  if (formula.type == Syntax::Type::name) names.insert(formula.word);
  if (formula.word == "[]" && formula.arguments[1].type == Syntax::Type::name) return;
  for (const Syntax& part : formula.arguments) add_numeric_names(part, names);
}

WantedColumns columns_for(const Syntax& term, const KnownNames& known, const SimulatedTable* table,
                          const std::vector<std::string>& simulated) {
  std::set<std::string> numeric;
  add_numeric_names(term, numeric);
  WantedColumns columns;
  const auto add = [&](WantedColumn column) {
    if (std::ranges::count(columns, column.name, &WantedColumn::name) == 0)
      columns.push_back(std::move(column));
  };
  if (table != nullptr) add({table->along()});
  for (const std::string& name : known.others_in(term)) {
    if (name.starts_with(as_simulated(""))) continue;
    add({name, !is_built_in(name), numeric.contains(name)});
  }
  for (const std::string& name : simulated) add({name, false});
  return columns;
}

void add_groups(const Syntax& formula, const FitData& data,
                std::map<std::string, std::string>& groups) {
  for (const Syntax& part : formula.arguments) add_groups(part, data, groups);
  const DataColumn* index = formula.word == "[]" ? data.find(formula.arguments[1].word) : nullptr;
  for (std::size_t k = 0; index != nullptr && k < index->labels.size(); ++k) {
    groups.emplace(fmt::format("{}[{}]", formula.arguments[0].word, k + 1), index->labels[k]);
  }
}

std::string listed(const std::vector<std::string>& labels) {
  constexpr std::size_t most = 20;
  std::string text = in_quotes(labels[0]);
  for (std::size_t k = 1; k < std::min(labels.size(), most); ++k)
    text += ", " + in_quotes(labels[k]);
  return labels.size() > most ? fmt::format("{} and {} more", text, labels.size() - most) : text;
}

const Node& formula_key(const Node& objective) {
  return objective.require(objective.find("formula") != nullptr ? "formula" : "model");
}

ColumnValues values_of(const FitData& data) {
  ColumnValues values{{}, data.rows()};
  for (const DataColumn& column : data.columns) values.columns.emplace_back(column.numbers);
  return values;
}

std::optional<SimulatedTable> table_in(const Node& objective) {
  const Node* table = objective.find("table");
  return table != nullptr ? std::optional(SimulatedTable(*table)) : std::nullopt;
}

}  // namespace

double FittedRows::r_squared() const {
  const auto weight = [&](std::size_t k) { return sigma.empty() ? 1 : 1 / (sigma[k] * sigma[k]); };
  double weights = 0;
  double mean = 0;
  for (std::size_t k = 0; k < response.size(); ++k) {
    weights += weight(k);
    mean += weight(k) * response[k];
  }
  mean /= weights;
  double unexplained = 0;
  double total = 0;
  for (std::size_t k = 0; k < response.size(); ++k) {
    unexplained += weight(k) * (response[k] - model[k]) * (response[k] - model[k]);
    total += weight(k) * (response[k] - mean) * (response[k] - mean);
  }
  return total > 0 ? 1 - unexplained / total : std::nan("");
}

Fit::Fit(const Node& objective, const std::vector<std::string>& names, const DataFiles& files)
    : names_(names),
      known_(names),
      table_(table_in(objective)),
      form_(form_in(objective, known_, table(), simulated_)),
      has_sigma_(objective.find("sigma") != nullptr),
      data_(formula_key(objective).blaming(
          [&] { return read_data(files, columns_for(form_.term, known_, table(), simulated_)); })),
      columns_(values_of(data_)),
      term_(compiled_term(objective)) {
  for (const char* constant : {"e", "pi"}) {
    if (data_.find(constant) == nullptr) continue;
    warn(fmt::format("'{}' means the column of {}, and not the constant", constant,
                     files.paths[0].string()));
  }
  check_indices(form_.term);
  for (const Syntax& residual : form_.residuals) {
    residuals_.push_back(formula_key(objective).blaming([&] { return compiled(residual); }));
  }
  const Node* response = objective.find("response");
  if (response == nullptr || !form_.curve) return;
  if (known_.has(form_.curve->response.word)) {
    response->fail(fmt::format("{} is a variable or an output, and not a column of the data",
                               in_quotes(response->text)));
  }
  check_curve(*form_.curve);
}

RowFormula Fit::compiled(const Syntax& formula) const {
  std::vector<std::string> columns;
  columns.reserve(data_.columns.size() + simulated_.size());
  for (const DataColumn& column : data_.columns) columns.push_back(column.name);
  for (const std::string& name : simulated_) columns.push_back(as_simulated(name));
  return {formula, names_, columns};
}

/// A fault is reported under the key that has it.
RowFormula Fit::compiled_term(const Node& objective) const {
  for (const char* key : {"response", "sigma"}) {
    if (const Node* node = objective.find(key))
      node->blaming([&] { compiled(formula_under(objective, key)); });
  }
  return formula_key(objective).blaming([&] { return compiled(form_.term); });
}

void Fit::check_indices(const Syntax& formula) const {
  for (const Syntax& part : formula.arguments) check_indices(part);
  if (formula.word != "[]") return;
  const std::string& vector = formula.arguments[0].word;
  const Syntax& index = formula.arguments[1];
  const std::vector<std::string> used = known_.others_in(index);
  const auto is_column = [&](const std::string& name) { return data_.find(name) != nullptr; };
  if (used.empty() || !std::ranges::all_of(used, is_column)) return;
  const auto size =
      std::ranges::count_if(names_, [&](auto& name) { return name.starts_with(vector + '['); });
  const std::vector<double> indices = on_rows(index, std::vector<double>(names_.size()));
  const auto wrong = std::ranges::find_if(indices, [&](double each) {
    return !(each >= 1 && each <= static_cast<double>(size)) || each != std::floor(each);
  });
  if (wrong == indices.end()) return;
  const std::vector<std::string>& labels = data_.find(used[0])->labels;
  data_.place_of(static_cast<std::size_t>(wrong - indices.begin()))
      .fail(fmt::format("this row asks for {0}[{1}], but there are only {0}[1] to {0}[{2}]{3}",
                        vector, *wrong, size,
                        labels.empty() ? "" : "; the groups are " + listed(labels)));
}

/// What depends on the data alone is checked once.
void Fit::check_curve(const FitCurve& curve) {
  const std::vector<double> unused(names_.size());
  if (!known_.occur_in(curve.response)) {
    const std::vector<double> response = on_rows(curve.response, unused);
    const auto wrong = std::ranges::find_if(response, [](double y) { return !std::isfinite(y); });
    if (wrong != response.end()) {
      data_.place_of(static_cast<std::size_t>(wrong - response.begin()))
          .fail("the response is NaN or infinite in this row");
    }
  }
  if (!curve.sigma) return;
  if (known_.occur_in(*curve.sigma)) {
    varying_sigma_ = compiled(*curve.sigma);
  } else if (const std::string fault = fault_of_sigma(on_rows(*curve.sigma, unused));
             !fault.empty()) {
    throw BadInput(fault);
  }
}

std::string Fit::fault_of_sigma(Values sigma) const {
  const auto wrong =
      std::ranges::find_if(sigma, [](double each) { return !(each > 0 && each < HUGE_VAL); });
  if (wrong == sigma.end()) return "";
  return data_.place_of(static_cast<std::size_t>(wrong - sigma.begin()))
      .located(fmt::format("sigma is {} in this row, but must be a positive number",
                           std::isnan(*wrong) ? "NaN" : fmt::format("{}", *wrong)));
}

double Fit::evaluate(Values values, std::vector<double>* residuals, std::string table) const {
  if (varying_sigma_) {
    const std::string fault = fault_of_sigma(varying_sigma_->terms(values, columns_));
    if (!fault.empty()) throw std::runtime_error(fault);
  }
  std::vector<std::vector<double>> simulated;
  ColumnValues all{{}, 0};
  if (table_) {
    simulated = table_->at_rows(std::move(table), simulated_, data_);
    all = columns_;
    for (std::size_t c = 0; c < simulated.size(); ++c) {
      all.columns.emplace_back(simulated[c].empty() ? data_.find(simulated_[c])->numbers
                                                    : simulated[c]);
    }
  }
  const ColumnValues& columns = table_ ? all : columns_;
  if (residuals == nullptr || residuals_.empty()) return term_.sum(values, columns);
  for (const RowFormula& residual : residuals_) residual.append_terms(values, columns, *residuals);
  // A negative weight has no root, although its term is a number.
  const double sum = sum_of_squares(*residuals);
  return std::isnan(sum) ? term_.sum(values, columns) : sum;
}

std::vector<double> Fit::on_rows(const Syntax& formula, Values values) const {
  return on_rows(formula, values, columns_);
}

std::vector<double> Fit::on_rows(const Syntax& formula, Values values,
                                 const ColumnValues& rows) const {
  return compiled(formula).terms(values, rows);
}

FittedRows Fit::fitted(Values values, Values residuals) const {
  const FitCurve& curve = form_.curve.value();
  FittedRows rows{{}, on_rows(curve.response, values), {}};
  if (curve.sigma) rows.sigma = on_rows(*curve.sigma, values);
  if (!table_) rows.model = on_rows(curve.model, values);
  for (std::size_t k = 0; table_ && k < residuals.size(); ++k) {
    rows.model.push_back(rows.response[k] + residuals[k] * (curve.sigma ? rows.sigma[k] : 1));
  }
  return rows;
}

std::vector<std::size_t> Fit::negative_rows(Values values) const {
  const std::vector<double> terms = term_.terms(values, columns_);
  std::vector<std::size_t> rows;
  for (std::size_t k = 0; k < terms.size(); ++k) {
    if (terms[k] < 0) rows.push_back(k);
  }
  return rows;
}

std::map<std::string, std::string> Fit::groups() const {
  std::map<std::string, std::string> groups;
  add_groups(form_.term, data_, groups);
  return groups;
}

double Fit::residual(double sum) const {
  const double mean = sum / static_cast<double>(data_.rows());
  return residuals_.size() == 1 && mean >= 0 ? std::sqrt(mean) : mean;
}

std::string Fit::residual_text(double sum) const {
  return fmt::format("{:.6g}{}, the {} over {} rows", residual(sum), has_sigma_ ? " sigmas" : "",
                     residuals_.size() == 1 && sum >= 0 ? "root mean square" : "mean",
                     data_.rows());
}

}  // namespace deft
