#include "minimize/problem/columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "minimize/support/csv.hpp"

namespace deft {
namespace {

std::string_view without_unit(std::string_view heading) {
  if (!heading.ends_with(')') && !heading.ends_with(']')) return heading;
  return trimmed(heading.substr(0, heading.rfind(heading.back() == ')' ? '(' : '[')));
}

/// Gives a heading the name of the column that it stands for.
class Matcher {
 public:
  Matcher(const std::vector<WantedColumn>& columns, bool ignores_case) {
    for (const WantedColumn& column : columns) {
      names_.insert(column.name);
      if (ignores_case && column.required)
        by_lowercase_.emplace(lowercase(column.name), column.name);
    }
  }

  std::string operator()(std::string_view heading) const {
    if (heading.starts_with('#')) heading = trimmed(heading.substr(1));  // as NumPy saves it
    for (const std::string_view name : {heading, without_unit(heading)}) {
      if (names_.contains(name)) return std::string(name);
      const auto found = by_lowercase_.find(lowercase(name));
      if (found != by_lowercase_.end()) return found->second;
    }
    return std::string(heading);
  }

 private:
  std::set<std::string, std::less<>> names_;
  std::map<std::string, std::string> by_lowercase_;
};

}  // namespace

void read_columns(const std::filesystem::path& file, const std::vector<WantedColumn>& columns,
                  const std::function<void(Cells)>& visit) {
  std::vector<std::string> required;
  for (const WantedColumn& column : columns) {
    if (column.required) required.push_back(column.name);
  }
  CsvFile table(file, Matcher(columns, false));
  if (!table.has(required)) table = CsvFile(file, Matcher(columns, true));
  std::vector<std::size_t> places;
  std::vector<const Node*> cells(columns.size());
  bool has_rows = false;
  table.read(required, [&](const Node& row) {
    for (std::size_t c = 0; c < columns.size(); ++c) {
      const auto is_named = [&](const Node& cell) { return cell.key == columns[c].name; };
      if (!has_rows) {
        const auto found = std::find_if(row.items.begin(), row.items.end(), is_named);
        places.push_back(static_cast<std::size_t>(found - row.items.begin()));
      }
      cells[c] = places[c] < row.items.size() ? &row.items[places[c]] : nullptr;
    }
    has_rows = true;
    visit(cells);
  });
  if (!has_rows) throw BadInput(fmt::format("{} has no rows below its header", file.string()));
}

}  // namespace deft
