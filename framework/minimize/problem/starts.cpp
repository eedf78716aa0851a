#include "minimize/problem/starts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <stdexcept>

#include "host/config/limits.hpp"
#include "host/config/values.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "minimize/history/history.hpp"
#include "minimize/table/table.hpp"

namespace deft {
namespace {

using Starts = std::vector<std::vector<double>>;

/// Their values may be of another model, so they are evaluated again, and that has to stay cheap.
constexpr std::size_t starts_from_a_folder = 5;

double middle_of(const Variable& variable, const Levels& levels) {
  if (levels.size() > 0 && !variable.logarithmic) return levels[(levels.size() - 1) / 2];
  const double middle =
      variable.logarithmic
          ? std::copysign(std::sqrt(std::abs(variable.lower)) * std::sqrt(std::abs(variable.upper)),
                          variable.lower)
          : std::midpoint(variable.lower, variable.upper);
  if (levels.size() > 0) return levels[levels.nearest(middle)];
  if (!variable.integer) return std::clamp(middle, variable.lower, variable.upper);
  return std::clamp(std::round(middle), std::ceil(variable.lower), std::floor(variable.upper));
}

std::vector<double> middle_point(const VariableList& list) {
  std::vector<double> x(list.variables.size());
  for (std::size_t i = 0; i < x.size(); ++i) x[i] = middle_of(list.variables[i], list.levels[i]);
  return x;
}

/// The value that a text stands for. Throws std::invalid_argument, or what `number` throws.
template <class Number>
double start_value(std::string_view text, const Number& number, const VariableList& list,
                   std::size_t variable) {
  if (const auto& choices = list.choices_of(variable); !choices.empty()) {
    auto found = std::find(choices.begin(), choices.end(), text);
    // `deft export` keeps spreadsheets from running a choice such as -O2.
    if (found == choices.end() && text.starts_with('\'')) {
      found = std::find(choices.begin(), choices.end(), text.substr(1));
    }
    // A spreadsheet may write a choice that is a number with a decimal comma.
    if (found == choices.end()) {
      std::string pointed(text);
      std::ranges::replace(pointed, ',', '.');
      if (to_number(pointed)) found = std::find(choices.begin(), choices.end(), pointed);
    }
    if (found == choices.end()) throw std::invalid_argument(unknown_name("choice", text, choices));
    return static_cast<double>(found - choices.begin() + 1);
  }
  const double value = number();
  const Levels& levels = list.levels[variable];
  if (levels.size() == 0) {
    check_start(list.variables[variable], value);
    return value;
  }
  // Another program may have written 0.7 as 0.7000000000000001.
  const double level = levels[levels.nearest(value)];
  const double size = levels.kind() == Levels::Kind::stepped ? levels.step() : std::abs(level);
  if (std::abs(level - value) <= 1e-9 * size + 1e-14 * std::abs(level)) return level;
  throw std::invalid_argument(
      fmt::format("the start {} is none of its values; the nearest is {}", value, level));
}

double start_in(const Node& node, double (*read)(const Node&), const VariableList& list,
                std::size_t variable) {
  const std::string& name = list.variables[variable].name;
  try {
    return start_value(
        node.scalar("a value"), [&] { return read(node); }, list, variable);
  } catch (const std::invalid_argument& error) {
    node.fail(fmt::format("variable '{}': {}", name, error.what()));
  } catch (const BadInput& error) {
    throw BadInput(fmt::format("{} (variable '{}')", error.what(), name));
  }
}

void set_start(const Node& given, const Declaration& declared, const VariableList& list,
               std::vector<double>& x) {
  for (std::size_t i = 0; i < declared.size; ++i) {
    x[declared.first + i] =
        start_in(entry_for(given, i, declared.size), read_constant, list, declared.first + i);
  }
}

/// Unlike other keys, the names of variables heed letter case.
std::vector<double> start_from_mapping(const Node& point, const VariableList& list) {
  std::vector<std::string> names;
  for (const Declaration& declared : list.declarations) names.push_back(declared.name);
  std::vector<double> x = middle_point(list);
  for (const Node& value : point.items) {
    const auto found = std::find(names.begin(), names.end(), value.key);
    if (found == names.end()) value.fail(unknown_name("variable", value.key, names));
    set_start(value, list.declarations[static_cast<std::size_t>(found - names.begin())], list, x);
  }
  return x;
}

/// Without a header, the columns are the variables in order, with or without the fixed ones.
TableFormat format_of(const std::filesystem::path& file, const WantedColumns& columns) {
  const TableFile table(file, {}, LetterCase::heeded);
  const std::size_t count = table.has(columns) ? 0 : table.unnamed_columns();
  TableFormat format;
  for (const WantedColumn& column : columns) {
    if (column.required || count == columns.size()) format.columns.push_back(column.name);
  }
  return format.columns.size() == count ? format : TableFormat();
}

void add_rows_of(const std::filesystem::path& file, const VariableList& list, Starts& starts) {
  WantedColumns columns;
  for (const Variable& variable : list.variables) {
    // `deft export` renames a variable whose name one of its own columns has.
    const std::string renamed = "x." + variable.name;
    const WantedColumns under_that_name{{renamed}};
    const bool is_renamed =
        is_history_column(variable.name) && TableFile(file).has(under_that_name);
    columns.push_back({is_renamed ? renamed : variable.name, variable.lower < variable.upper,
                       list.choices_of(columns.size()).empty()});
  }
  const auto read_cell = [](const Node& cell) { return read_literal(cell); };
  const std::vector<double> middle = middle_point(list);
  const std::size_t before = starts.size();
  const TableFile table(file, format_of(file, columns), LetterCase::heeded);
  table.read(columns, [&](const TableRow& row) {
    std::vector<double>& x = starts.emplace_back(middle);
    for (std::size_t i = 0; i < x.size(); ++i) {
      if (row.cells[i] != nullptr) x[i] = start_in(*row.cells[i], read_cell, list, i);
    }
  });
  if (starts.size() == before) throw BadInput(file.string() + " has no rows below its header");
}

/// The point in today's variables, which are found by name; nothing if they do not allow it.
std::optional<std::vector<double>> translated(Values old, const VariableList& before,
                                              const std::vector<std::size_t>& places,
                                              const VariableList& list) try {
  std::vector<double> x = middle_point(list);
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (places[i] == old.size()) continue;
    const std::string text = before.text_of(places[i], old[places[i]]);
    x[i] = start_value(
        text, [&] { return to_number(text).value_or(NAN); }, list, i);
  }
  return x;
} catch (const std::invalid_argument&) {
  return std::nullopt;
}

Starts best_points_of(const Node& folder, const VariableList& list) {
  const StoredHistory history = read_history(path_in(folder, "a folder"));
  const VariableList before = history.declared();
  std::vector<std::size_t> places;
  for (const Variable& variable : list.variables) {
    const auto found = std::find(history.variables.begin(), history.variables.end(), variable.name);
    places.push_back(static_cast<std::size_t>(found - history.variables.begin()));
  }
  if (*std::min_element(places.begin(), places.end()) == history.variables.size()) {
    folder.fail(fmt::format("the search in {} has none of these variables", folder.text));
  }
  Starts starts;
  for (const HistoryEntry* entry : history.best_first()) {
    auto x = translated(entry->x, before, places, list);
    if (x && std::find(starts.begin(), starts.end(), *x) == starts.end()) starts.push_back(*x);
    if (starts.size() == starts_from_a_folder) break;
  }
  if (starts.empty()) {
    folder.fail(fmt::format("{} has no result at a point that these variables allow", folder.text));
  }
  return starts;
}

void add_starts(const Node& entry, const VariableList& list, Starts& starts) {
  if (entry.is_map()) return starts.push_back(start_from_mapping(entry, list));
  const auto path =
      path_in(entry, "a mapping from variables to values, a table's file or a folder");
  std::error_code unreadable;
  if (!std::filesystem::exists(path, unreadable)) {
    entry.fail(fmt::format("there is no file or folder {}", path.string()));
  }
  if (!std::filesystem::is_directory(path, unreadable)) return add_rows_of(path, list, starts);
  for (std::vector<double>& x : best_points_of(entry, list)) starts.push_back(std::move(x));
}

}  // namespace

Starts read_starts(const Node& root, const VariableList& list) {
  Starts starts;
  const Node* variables = root.find("variables");
  const auto entries = variables != nullptr ? variables->one_or_more() : std::span<const Node>();
  for (std::size_t d = 0; d < entries.size(); ++d) {
    const Node* given = entries[d].find("start");
    if (given == nullptr) continue;
    if (starts.empty()) starts.push_back(middle_point(list));
    set_start(*given, list.declarations[d], list, starts[0]);
  }
  const Node* further = root.find("starts");
  if (further == nullptr) return starts;
  for (const Node& entry : further->one_or_more()) {
    add_starts(entry, list, starts);
    if (static_cast<double>(starts.size() * list.variables.size()) > limits::starts) {
      further->fail(fmt::format("the starts have more than {} numbers", limits::starts));
    }
  }
  return starts;
}

}  // namespace deft
