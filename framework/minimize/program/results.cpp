#include "minimize/program/results.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <stdexcept>

#include "host/config/limits.hpp"
#include "host/config/values.hpp"
#include "host/support/error.hpp"
#include "minimize/problem/forms.hpp"
#include "minimize/program/answer.hpp"

namespace deft {
namespace {

namespace fs = std::filesystem;

std::string result_file(const fs::path& folder, const fs::path& file) try {
  if (!fs::exists(folder / file)) throw std::runtime_error("it wrote no file " + file.string());
  std::string text = read_file(folder / file, limits::table_size);
  if (text.starts_with("\xff\xfe") || text.starts_with("\xfe\xff")) {
    return read_text(folder / file, limits::table_size);
  }
  return text.starts_with(byte_order_mark) ? text.substr(byte_order_mark.size()) : text;
} catch (const BadInput& error) {
  throw std::runtime_error(error.what());  // it fails the point, and not the search
}

}  // namespace

Results::Results(const Node& objective) : patterns_(1) {
  if (const Node* value = objective.find("value"); value != nullptr && value->is_map()) {
    value->allow_only(names_in(forms::printed_value()));
    patterns_[0].emplace(*value);
  } else if (value != nullptr) {
    first_ = 1;
  }
  if (const Node* table = objective.find("table")) {
    if (const Node* value = objective.find("value"))
      value->fail("with a 'table', the value is the sum of squares");
    if (!table->is_map()) table->expected("a mapping such as {file: out.csv, along: t}");
    table_ = file_in_folder(*table);
    first_ = 1;
  }
  const Node* outputs = objective.find("outputs");
  if (outputs == nullptr) return;
  for (const Node& output : outputs->one_or_more()) {
    if (output.is_map()) output.allow_only(names_in(forms::printed_output()));
    outputs_.push_back(read_name(output.is_map() ? output.require("name") : output));
    patterns_.push_back(output.is_map() ? std::optional(OutputPattern(output)) : std::nullopt);
  }
}

std::vector<fs::path> Results::files() const {
  std::vector<fs::path> files;
  for (const auto& pattern : patterns_) {
    if (pattern && !pattern->file().empty()) files.push_back(pattern->file());
  }
  if (table_ && !table_->empty()) files.push_back(*table_);
  return files;
}

bool Results::has_patterns() const {
  return table_ || std::any_of(patterns_.begin(), patterns_.end(),
                               [](const auto& pattern) { return pattern.has_value(); });
}

void Results::read(std::string_view output, const fs::path& folder,
                   std::span<double> numbers) const {
  std::vector<std::size_t> on_line;
  std::map<fs::path, std::string> texts;
  numbers[0] = 0;
  for (std::size_t i = first_; i < patterns_.size(); ++i) {
    if (!patterns_[i]) {
      on_line.push_back(i);
      continue;
    }
    const fs::path& file = patterns_[i]->file();
    if (!file.empty() && !texts.contains(file)) texts[file] = result_file(folder, file);
    numbers[i] = patterns_[i]->number_from(file.empty() ? output : texts[file]);
  }
  if (on_line.empty()) return;
  std::vector<double> line(on_line.size());
  read_answer(last_line(output), line);
  for (std::size_t k = 0; k < line.size(); ++k) numbers[on_line[k]] = line[k];
}

std::string Results::table(std::string_view output, const fs::path& folder) const {
  if (!table_) return "";
  return table_->empty() ? std::string(output) : result_file(folder, *table_);
}

}  // namespace deft
