#include "study/analysis/published.hpp"

#include <cmath>

#include "host/config/limits.hpp"
#include "host/config/values.hpp"
#include "study/analysis/result_tables.hpp"

namespace deft {
namespace {

constexpr double solved = 1e-8;

double standard_error(const Moments& moments) {
  return moments.deviation / std::sqrt(static_cast<double>(moments.count));
}

}  // namespace

Published read_published(const std::filesystem::path& file) {
  Published table;
  WantedColumns columns = columns_of_means();
  for (WantedColumn& column : columns) {
    column.required |= column.name == "dimension" || column.name == "runs";
  }
  TableFile(file).read(columns, [&](const TableRow& cells) {
    const Node& row = cells.all;
    const auto count = [&](const char* key, double most) {
      return read_literal_count(row.require(key), {1, most});
    };
    const auto number = [&](const char* key) {
      return read_literal(row.require(key), {.least = 0});
    };
    const std::pair key(count("dimension", limits::dimension),
                        function_in(row.require("function")));
    const Moments moments{count("runs", limits::runs), number("mean"),
                          row.require("std").text.empty() ? 0 : number("std")};
    if (!table.emplace(key, moments).second) row.fail("this function and dimension appear twice");
  });
  return table;
}

Verdict judge(const Moments& ours, const Moments& paper) {
  if (std::isinf(ours.mean)) return ours.mean == paper.mean ? Verdict::matches : Verdict::worse;
  if (ours.mean < solved && paper.mean < solved) return Verdict::matches;
  const double band =
      3 * std::hypot(standard_error(ours), standard_error(paper)) + 0.01 * paper.mean;
  if (std::abs(ours.mean - paper.mean) <= band) return Verdict::matches;
  return ours.mean < paper.mean ? Verdict::better : Verdict::worse;
}

}  // namespace deft
