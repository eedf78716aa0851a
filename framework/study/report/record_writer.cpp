#include "study/report/record_writer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <utility>

#include "study/report/escape.hpp"

namespace deft {

RecordWriter::RecordWriter(RecordFormat format, const std::vector<std::string>& columns)
    : json_(format == RecordFormat::json) {
  for (const std::string& column : columns) keys_.push_back(spelled(column));
  fmt::print("{}", json_ ? "[" : fmt::format("{}\n", fmt::join(keys_, ",")));
}

void RecordWriter::write(std::vector<std::string> fields) {
  if (!json_) return fmt::print("{}\n", fmt::join(fields, ","));
  for (std::size_t i = 0; i < fields.size(); ++i) fields[i].insert(0, keys_.at(i) + ": ");
  fmt::print("{}\n{{{}}}", std::exchange(separator_, ","), fmt::join(fields, ", "));
}

void RecordWriter::finish() const {
  if (json_) fmt::print("\n]\n");
}

std::string RecordWriter::spelled(const std::string& text) const {
  return json_ ? escape::json(text) : escape::csv(text);
}

std::string RecordWriter::spelled(double number) const {
  return json_ && !std::isfinite(number) ? "null" : fmt::format("{}", number);
}

std::string RecordWriter::spelled(std::optional<double> number) const {
  if (number) return spelled(*number);
  return json_ ? "null" : "";
}

}  // namespace deft
