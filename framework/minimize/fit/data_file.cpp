#include "minimize/fit/data_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <map>
#include <numeric>
#include <optional>
#include <set>
#include <stdexcept>
#include <utility>

#include "host/config/values.hpp"
#include "host/primitives/seed.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "host/support/warning.hpp"

namespace deft {
namespace {

/// Whether the last number is the sum of at least three others that are not 0.
bool ends_with_sum(std::span<const double> numbers, double tolerance) {
  const auto above = numbers.first(numbers.size() - 1);
  const double sum = std::accumulate(above.begin(), above.end(), 0.0);
  return std::ssize(above) - std::ranges::count(above, 0.0) >= 3 && sum != 0 &&
         std::abs(numbers.back() - sum) <= tolerance * std::abs(sum);
}

/// Whole numbers add up by chance too often for one column of them to count.
bool ends_with_totals(const std::vector<DataColumn>& columns, std::size_t first_row) {
  const auto is_rounded_sum = [&](const DataColumn& column) {
    return ends_with_sum(std::span(column.numbers).subspan(first_row), 2e-3);
  };
  const auto is_exact_sum = [&](const DataColumn& column) {
    const auto numbers = std::span(column.numbers).subspan(first_row);
    const auto is_whole = [](double number) { return number == std::floor(number); };
    return ends_with_sum(numbers, 1e-9) && !std::ranges::all_of(numbers, is_whole);
  };
  return std::ranges::all_of(columns, is_rounded_sum) || std::ranges::any_of(columns, is_exact_sum);
}

/// A column that may have text has none after all if each of its labels is a number.
void read_labels_as_numbers(DataColumn& column) {
  const auto is_number = [](const std::string& label) { return to_number(label).has_value(); };
  if (column.labels.empty() || !std::ranges::all_of(column.labels, is_number)) return;
  for (double& number : column.numbers) {
    number = to_number(column.labels[static_cast<std::size_t>(number) - 1]).value_or(0);
  }
  column.labels.clear();
}

template <class Visit>
void each_line(const FitData& data, const Visit& visit) {
  std::string line;
  const auto end_line = [&] {
    line.back() = '\n';
    visit(line);
    line.clear();
  };
  for (const DataColumn& column : data.columns) line += column.name + ',';
  end_line();
  for (std::size_t k = 0; k < data.rows(); ++k) {
    for (const DataColumn& column : data.columns)
      fmt::format_to(std::back_inserter(line), "{},", column.numbers[k]);
    end_line();
  }
}

/// Appends the rows of one file to the data.
class DataReader {
 public:
  DataReader(const DataFiles& files, const std::filesystem::path& path, const WantedColumns& wanted,
             FitData& data)
      : files_(files),
        path_(path),
        wanted_(wanted),
        data_(data),
        first_row_(data.columns.empty() ? 0 : data.rows()) {}

  void read() {
    const TableFile table(path_, files_.format, LetterCase::heeded);
    headings_ = table.headings_with_units(wanted_);
    table.read(wanted_, [&](const TableRow& row) { add(row); });
    finish();
  }

 private:
  /// Where one of the data's columns is in this file.
  struct Source {
    std::size_t place = 0;
    std::optional<std::map<std::string, double>> codes{};  ///< of its labels, if it may have any
  };

  /// A labelled row waits, since only at the end of the table is it taken for a summary.
  void add(const TableRow& row) {
    if (sources_.empty()) find_sources(row);
    const std::string label = summary_label(row.all);
    if (!label.empty() && !labels_of_data_.contains(label)) return summaries_.push_back(row.all);
    keep_summaries();
    keep(row.all);
  }

  void finish() {
    if (last_.line == 0) keep_summaries();
    for (const Node& row : summaries_) {
      warn(row.located(fmt::format("this row is labelled {}, so it is left out of the data",
                                   in_quotes(summary_label(row)))));
    }
    if (last_.line == 0) {
      throw BadInput(fmt::format("{} has no {}rows below its header", path_.string(),
                                 skipped_ > 0 ? "complete " : ""));
    }
    if (skipped_ > 0) {
      warn(fmt::format("{}: {} row{} with a missing value {} left out, starting on line {}",
                       path_.string(), skipped_, skipped_ > 1 ? "s" : "",
                       skipped_ > 1 ? "are" : "is", first_skipped_));
    }
    if (ends_with_totals(data_.columns, first_row_)) {
      warn(
          last_.located("this row is the sum of those above it, but is fitted as data; if it holds "
                        "totals, remove it or put # before it"));
    }
  }

  void find_sources(const TableRow& row) {
    const std::size_t known = data_.columns.size();
    sources_.resize(known);
    for (const Node& cell : row.all.items) {
      const auto wanted = std::ranges::find(row.cells, &cell);
      if (wanted == row.cells.end()) continue;
      Source source{static_cast<std::size_t>(&cell - row.all.items.data())};
      if (!wanted_[static_cast<std::size_t>(wanted - row.cells.begin())].has_numbers)
        source.codes.emplace();
      if (known == 0) {
        data_.columns.push_back({cell.key, headings_[source.place]});
        sources_.push_back(source);
      } else if (const DataColumn* column = data_.find(cell.key)) {
        for (const std::string& label : column->labels)
          source.codes.value().emplace(label, source.codes.value().size() + 1);
        sources_[static_cast<std::size_t>(column - data_.columns.data())] = source;
      }
    }
    if (sources_.empty()) throw std::invalid_argument("it uses no column of " + path_.string());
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
    for (const Source& source : sources_) {
      const Node& cell = row.items[source.place];
      if (!is_missing(cell.text)) continue;
      if (!files_.skips_missing) {
        cell.fail(fmt::format("expected a {}, found {}; 'missing: skip' leaves such rows out",
                              source.codes ? "group" : "number",
                              cell.text.empty() ? "an empty cell" : in_quotes(cell.text)));
      }
      if (skipped_++ == 0) first_skipped_ = row.line;
      return;
    }
    if (row.line != last_.line + 1 || last_.line == 0) {
      data_.stretches.push_back({data_.rows(), {.file = row.file, .line = row.line}});
    }
    for (std::size_t c = 0; c < sources_.size(); ++c) {
      append(row.items[sources_[c].place], sources_[c], data_.columns[c]);
    }
    last_.file = row.file;
    last_.line = row.line;
  }

  static void append(const Node& cell, Source& source, DataColumn& column) {
    if (source.codes) {
      const auto [entry, is_new] = source.codes->emplace(cell.text, source.codes->size() + 1);
      if (is_new) column.labels.push_back(cell.text);
      return column.numbers.push_back(entry->second);
    }
    const std::optional<double> number = to_number(cell.text);
    column.numbers.push_back(number ? *number : read_literal(cell));
  }

  const DataFiles& files_;
  const std::filesystem::path& path_;
  const WantedColumns& wanted_;
  FitData& data_;
  std::size_t first_row_;
  std::vector<std::string> headings_;
  std::vector<Source> sources_;
  std::vector<Node> summaries_;
  std::set<std::string> labels_of_data_;  // those that other rows have followed
  Node last_;                             // the place of the last row that is kept
  std::size_t skipped_ = 0;
  std::size_t first_skipped_ = 0;
};

}  // namespace

const DataColumn* FitData::find(const std::string& name) const {
  const auto found = std::ranges::find(columns, name, &DataColumn::name);
  return found != columns.end() ? &*found : nullptr;
}

Node FitData::place_of(std::size_t row) const {
  const Stretch& stretch =
      *std::prev(std::ranges::upper_bound(stretches, row, {}, &Stretch::first_row));
  Node place = stretch.place;
  place.line += row - stretch.first_row;
  return place;
}

std::string FitData::csv() const {
  std::string text;
  each_line(*this, [&](std::string_view line) { text += line; });
  return text;
}

std::uint64_t FitData::digest(std::uint64_t seed) const {
  each_line(*this, [&](std::string_view line) { seed = derive_seed(seed, line); });
  return seed;
}

DataFiles data_files_in(const Node& objective) {
  DataFiles files{{},
                  {.columns_hint = "name them all in order, as in 'columns: [t, y]' beside 'data'",
                   .decimal_hint = "write 'decimal: point' or 'decimal: comma' beside 'data'"}};
  const Node& data = objective.require("data");
  files.are_listed = data.type == Node::Type::list;
  for (const Node& path : data.one_or_more())
    files.paths.push_back(path_in(path, "a table's file"));
  if (const Node* columns = objective.find("columns")) {
    for (const Node& name : columns->one_or_more()) files.format.columns.push_back(read_name(name));
  }
  if (const Node* mark = objective.find("decimal"))
    files.format.decimal_mark = read_decimal_mark(*mark);
  if (const Node* missing = objective.find("missing")) {
    files.skips_missing = same_name(missing->scalar("skip or refuse"), "skip");
    if (!files.skips_missing && !same_name(missing->text, "refuse"))
      missing->fail(unknown_name("way with missing values", missing->text, {"skip", "refuse"}));
  }
  return files;
}

FitData read_data(const DataFiles& files, WantedColumns wanted) {
  const auto file_column = std::ranges::find(wanted, "file", &WantedColumn::name);
  const bool may_count_files = files.are_listed && file_column != wanted.end();
  if (may_count_files) file_column->required = false;
  FitData data;
  DataColumn counted{"file", "file"};
  for (const std::filesystem::path& path : files.paths) {
    DataReader(files, path, wanted, data).read();
    // The first file decides which columns there are.
    std::erase_if(wanted,
                  [&](const WantedColumn& column) { return data.find(column.name) == nullptr; });
    for (WantedColumn& column : wanted) column.required = true;
    if (!may_count_files) continue;
    counted.labels.push_back(path.filename().string());
    counted.numbers.resize(data.rows(), static_cast<double>(counted.labels.size()));
  }
  for (DataColumn& column : data.columns) read_labels_as_numbers(column);
  if (may_count_files && data.find("file") == nullptr) data.columns.push_back(std::move(counted));
  return data;
}

}  // namespace deft
