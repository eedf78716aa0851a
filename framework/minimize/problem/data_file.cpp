#include "minimize/problem/data_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "host/config/values.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "host/support/warning.hpp"

namespace deft {
namespace {

/// Whether the last number is the sum of at least three others that are not 0.
bool ends_with_sum(const std::vector<double>& numbers, double tolerance) {
  const auto above = std::span(numbers).first(numbers.size() - 1);
  const double sum = std::accumulate(above.begin(), above.end(), 0.0);
  return std::ssize(above) - std::ranges::count(above, 0.0) >= 3 && sum != 0 &&
         std::abs(numbers.back() - sum) <= tolerance * std::abs(sum);
}

/// Whole numbers add up by chance too often for one column of them to count.
bool ends_with_totals(const std::vector<Expression::Column>& columns) {
  const auto is_rounded_sum = [](const auto& column) {
    return ends_with_sum(column.numbers, 2e-3);
  };
  const auto is_exact_sum = [](const auto& column) {
    const auto is_whole = [](double number) { return number == std::floor(number); };
    return ends_with_sum(column.numbers, 1e-9) && !std::ranges::all_of(column.numbers, is_whole);
  };
  return std::ranges::all_of(columns, is_rounded_sum) || std::ranges::any_of(columns, is_exact_sum);
}

class DataReader {
 public:
  explicit DataReader(const DataFile& file) : file_(file) {}

  /// A labelled row waits, since only at the end of the table is it taken for a summary.
  void add(const TableRow& row) {
    if (places_.empty()) find_places(row);
    const std::string label = summary_label(row.all);
    if (!label.empty() && !labels_of_data_.contains(label)) return summaries_.push_back(row.all);
    keep_summaries();
    keep(row.all);
  }

  std::vector<Expression::Column> finish() && {
    if (last_.line == 0) keep_summaries();
    for (const Node& row : summaries_) {
      warn(row.located(fmt::format("this row is labelled {}, so it is left out of the data",
                                   in_quotes(summary_label(row)))));
    }
    if (last_.line == 0) {
      throw BadInput(fmt::format("{} has no {}rows below its header", file_.path.string(),
                                 skipped_ > 0 ? "complete " : ""));
    }
    if (skipped_ > 0) {
      warn(fmt::format("{}: {} row{} with a missing value {} left out, starting on line {}",
                       file_.path.string(), skipped_, skipped_ > 1 ? "s" : "",
                       skipped_ > 1 ? "are" : "is", first_skipped_));
    }
    if (!columns_.empty() && ends_with_totals(columns_)) {
      warn(
          last_.located("this row is the sum of those above it, but is fitted as data; if it holds "
                        "totals, remove it or put # before it"));
    }
    return std::move(columns_);
  }

 private:
  void find_places(const TableRow& row) {
    for (const Node& cell : row.all.items) {
      if (std::ranges::count(row.cells, &cell) == 0) continue;
      places_.push_back(static_cast<std::size_t>(&cell - row.all.items.data()));
      columns_.push_back({cell.key, {}});
    }
  }

  void keep_summaries() {
    for (const Node& row : std::exchange(summaries_, {})) {
      keep(row);
      if (!labels_of_data_.insert(summary_label(row)).second) continue;
      warn(
          row.located(fmt::format("this row is labelled {}, but is fitted as data; if it sums "
                                  "others up, remove it or put # before it",
                                  in_quotes(summary_label(row)))));
    }
  }

  void keep(const Node& row) {
    for (const std::size_t place : places_) {
      const Node& cell = row.items[place];
      if (!is_missing(cell.text)) continue;
      if (!file_.skips_missing) {
        cell.fail(fmt::format("expected a number, found {}; 'missing: skip' leaves such rows out",
                              cell.text.empty() ? "an empty cell" : in_quotes(cell.text)));
      }
      if (skipped_++ == 0) first_skipped_ = row.line;
      return;
    }
    for (std::size_t c = 0; c < places_.size(); ++c) {
      const Node& cell = row.items[places_[c]];
      const std::optional<double> number = to_number(cell.text);
      columns_[c].numbers.push_back(number ? *number : read_literal(cell));
    }
    last_.file = row.file;
    last_.line = row.line;
  }

  const DataFile& file_;
  std::vector<std::size_t> places_;
  std::vector<Expression::Column> columns_;
  std::vector<Node> summaries_;
  std::set<std::string> labels_of_data_;  // those that other rows have followed
  Node last_;                             // the place of the last row that is kept
  std::size_t skipped_ = 0;
  std::size_t first_skipped_ = 0;
};

}  // namespace

DataFile data_file_in(const Node& objective) {
  DataFile file{path_in(objective.require("data"), "a table's file"),
                {.columns_hint = "name them all in order, as in 'columns: [t, y]' beside 'data'",
                 .decimal_hint = "write 'decimal: point' or 'decimal: comma' beside 'data'"}};
  if (const Node* columns = objective.find("columns")) {
    for (const Node& name : columns->one_or_more()) file.format.columns.push_back(read_name(name));
  }
  if (const Node* mark = objective.find("decimal"))
    file.format.decimal_mark = read_decimal_mark(*mark);
  if (const Node* missing = objective.find("missing")) {
    file.skips_missing = same_name(missing->scalar("skip or refuse"), "skip");
    if (!file.skips_missing && !same_name(missing->text, "refuse"))
      missing->fail(unknown_name("way with missing values", missing->text, {"skip", "refuse"}));
  }
  return file;
}

std::vector<Expression::Column> read_data(const DataFile& file, const WantedColumns& wanted) {
  DataReader reader(file);
  TableFile(file.path, file.format, LetterCase::heeded).read(wanted, [&](const TableRow& row) {
    reader.add(row);
  });
  return std::move(reader).finish();
}

}  // namespace deft
