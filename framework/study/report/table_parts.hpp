// What the tables of a panel are built from.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "study/report/table.hpp"

namespace deft {

/// Such as cec2017-instance-1-D30, for files and labels.
std::string file_name_of(const Panel& panel);

struct Column {
  std::function<Cell(const Performance&)> describe;
  /// If set, the least value of a row is bold, and so are those that agree with it.
  std::function<std::optional<double>(const Performance&)> value{};
  double tolerance = 0;
};

/// A row for each function and a column for each algorithm. `label` is one word.
Table by_function(const Panel& panel, const char* label, const std::string& what,
                  const Column& column);

void add_total(Table& table, const Panel& panel, const std::string& label,
               const std::function<std::string(const std::string& algorithm)>& total);

}  // namespace deft
