#include "study/search_report/history_table.hpp"

#include <algorithm>

#include "host/support/error.hpp"

namespace deft {
namespace {

std::vector<std::string> columns_of(const StoredHistory& history) {
  std::vector<std::string> columns{"evaluation", "value", "violation"};
  for (const auto* names : {&history.variables, &history.outputs}) {
    for (const std::string& name : *names)
      columns.push_back(is_history_column(name) ? "x." + name : name);
  }
  columns.insert(columns.end(), {"seconds", "error"});
  return columns;
}

/// The columns that a fit adds to the data's.
std::vector<DataColumn> fitted_columns(const StoredSearch& search) {
  if (search.fit && search.fit->form().curve) {
    FittedRows rows = search.fit->fitted(search.values(), search.best.value().evaluation.residuals);
    std::vector<double> residuals(rows.model.size());
    std::transform(rows.model.begin(), rows.model.end(), rows.response.begin(), residuals.begin(),
                   [](double model, double y) { return y - model; });
    return {{"fit", "", std::move(rows.model)}, {"residual", "", std::move(residuals)}};
  }
  const std::vector<double> all = residuals_in(search);
  const auto rows =
      static_cast<std::ptrdiff_t>(search.fit ? search.fit->data().rows() : all.size());
  const std::string name = search.fit && search.fit->residuals() == 0 ? "term" : "residual";
  std::vector<DataColumn> columns;
  for (auto first = all.begin(); first != all.end(); first += rows) {
    columns.push_back({std::ssize(all) > rows ? name + std::to_string(columns.size() + 1) : name,
                       "",
                       {first, first + rows}});
  }
  return columns;
}

}  // namespace

void print_history(const StoredHistory& history, RecordFormat format) {
  RecordWriter writer(format, columns_of(history));
  std::size_t count = 0;
  const VariableList list = history.declared();
  for (const HistoryEntry* entry : history.in_order()) {
    const Evaluation& result = entry->evaluation;
    const bool worked = result.error.empty();
    const auto known = [&](double value) {
      return writer.spelled(worked ? std::optional(value) : std::nullopt);
    };
    std::vector fields{RecordWriter::spelled(++count), known(result.value),
                       known(result.violation)};
    for (std::size_t i = 0; i < entry->x.size(); ++i) {
      fields.push_back(list.choices_of(i).empty() ? writer.spelled(entry->x[i])
                                                  : writer.spelled(list.text_of(i, entry->x[i])));
    }
    for (std::size_t i = 0; i < history.outputs.size(); ++i) {
      fields.push_back(known(worked ? result.outputs[i] : 0));
    }
    fields.insert(fields.end(), {writer.spelled(entry->seconds), writer.spelled(result.error)});
    writer.write(std::move(fields));
  }
  writer.finish();
}

void print_fit(const StoredSearch& search, RecordFormat format) {
  const std::vector<DataColumn> added =
      search.best ? fitted_columns(search) : std::vector<DataColumn>();
  if (added.empty() || added[0].numbers.empty())
    throw BadInput("the folder holds no fit, or lacks its residuals");
  std::vector<DataColumn> columns =
      search.fit ? search.fit->data().columns : std::vector<DataColumn>();
  for (DataColumn& column : columns) {
    column.labels = search.labels_of(column.name);
    if (std::ranges::count(added, column.name, &DataColumn::name) > 0)
      column.name = "data." + column.name;
  }
  columns.insert(columns.end(), added.begin(), added.end());
  std::vector<std::string> names(columns.size());
  std::ranges::transform(columns, names.begin(), &DataColumn::name);
  RecordWriter writer(format, names);
  for (std::size_t row = 0; row < added[0].numbers.size(); ++row) {
    std::vector<std::string> fields;
    for (const DataColumn& column : columns) {
      const double number = column.numbers[row];
      fields.push_back(column.labels.empty() ? writer.spelled(number)
                                             : writer.spelled(column.labels.at(
                                                   static_cast<std::size_t>(number) - 1)));
    }
    writer.write(std::move(fields));
  }
  writer.finish();
}

}  // namespace deft
