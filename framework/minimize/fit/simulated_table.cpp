#include "minimize/fit/simulated_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "host/config/values.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "minimize/problem/forms.hpp"

namespace deft {
namespace {

using Numbers = std::vector<double>;

/// The first column rises, or stays level at a jump. A table in which it falls is turned over.
std::vector<Numbers> ordered_columns(const TableFile& table, const WantedColumns& wanted) {
  std::vector<Numbers> columns(wanted.size());
  Numbers& along = columns[0];
  table.read(wanted, [&](const TableRow& row) {
    for (std::size_t c = 0; c < columns.size(); ++c) {
      if (row.cells[c] == nullptr) continue;
      const std::optional<double> number = to_number(row.cells[c]->text);
      if (!number) row.cells[c]->expected("a number");
      columns[c].push_back(*number);
    }
    const double before = along[std::max<std::size_t>(along.size(), 2) - 2];
    if ((along.back() - before) * (before - along.front()) < 0) {
      row.cells[0]->fail(
          fmt::format("{} follows {}, but the rows must be in order", along.back(), before));
    }
  });
  if (along.empty() || along.front() <= along.back()) return columns;
  for (Numbers& column : columns) std::ranges::reverse(column);
  return columns;
}

}  // namespace

SimulatedTable::SimulatedTable(const Node& node)
    : format_{.columns_hint = "name them all in order, as in 'columns: [t, y]' under 'table'"} {
  node.allow_only(names_in(forms::printed_table()));
  const Node* file = node.find("file");
  name_ = file != nullptr ? file->scalar("a file's name") : "its output";
  along_ = read_name(node.require("along"));
  if (const Node* columns = node.find("columns")) {
    for (const Node& name : columns->one_or_more()) format_.columns.push_back(read_name(name));
  }
}

std::vector<Numbers> SimulatedTable::at_rows(std::string text,
                                             const std::vector<std::string>& names,
                                             const FitData& data) const try {
  WantedColumns wanted{{along_}};
  for (const std::string& name : names) wanted.push_back({name, data.find(name) == nullptr});
  const std::vector<Numbers> table =
      ordered_columns(TableFile(name_, std::move(text), format_, LetterCase::heeded), wanted);
  const Numbers& times = table[0];
  if (times.empty()) throw std::runtime_error(name_ + " has no rows below its header");
  // A time that is a sum of steps may fall just short of its end.
  const double slack = 1e-9 * (times.back() - times.front());
  std::vector<Numbers> columns(names.size());
  const Numbers& measured = data.find(along_)->numbers;
  for (std::size_t row = 0; row < measured.size(); ++row) {
    const double time = measured[row];
    if (time < times.front() - slack || time > times.back() + slack) {
      data.place_of(row).fail(
          fmt::format("{0} = {1} is outside the simulated range, since {2} has {0} from {3} to {4}",
                      along_, time, name_, times.front(), times.back()));
    }
    const auto after =
        static_cast<std::size_t>(std::ranges::upper_bound(times, time) - times.begin());
    const std::size_t left = std::max<std::size_t>(after, 1) - 1;
    const std::size_t right = std::min(after, times.size() - 1);
    const double share = left == right ? 0 : (time - times[left]) / (times[right] - times[left]);
    for (std::size_t c = 0; c < names.size(); ++c) {
      const Numbers& simulated = table[c + 1];
      if (!simulated.empty())
        columns[c].push_back(std::lerp(simulated[left], simulated[right], share));
    }
  }
  return columns;
} catch (const BadInput& error) {
  throw std::runtime_error(error.what());
}

}  // namespace deft
