#include "minimize/program/template.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cstdint>
#include <stdexcept>
#include <utility>

#include "host/support/text.hpp"

namespace deft {
namespace {

constexpr std::string_view escaped_braces = "{{'{{'}}";

/// What is between the braces of a placeholder at the start of the text; empty if there is none.
/// Any word may be a name, so that a mistyped one is refused rather than left in the file.
std::string_view placeholder_at(std::string_view text) {
  const std::size_t end = text.find_first_of("{}\n,;()=\"'$", 2);
  if (end == std::string_view::npos || text.substr(end, 2) != "}}") return {};
  const std::string_view word = trimmed(text.substr(2, end - 2));
  if (word.empty() || word.find_first_of(" \t") != std::string_view::npos) return {};
  const auto first = static_cast<unsigned char>(word[0]);
  return std::isalpha(first) != 0 || first == '_' || first > 127 ? text.substr(2, end - 2) : "";
}

}  // namespace

Template::Template(std::string_view text, const VariableList& variables, std::size_t* line)
    : variables_(&variables) {
  for (std::size_t at = 0; (at = text.find("{{")) != std::string_view::npos;) {
    end_ += text.substr(0, at);
    if (line != nullptr) {
      *line += static_cast<std::size_t>(std::count(text.begin(), text.begin() + at, '\n'));
    }
    text.remove_prefix(at);
    if (text.starts_with(escaped_braces)) {
      end_ += "{{";
      text.remove_prefix(escaped_braces.size());
    } else if (const std::string_view content = placeholder_at(text); !content.empty()) {
      fields_.push_back(field_for(content));
      fields_.back().before = std::exchange(end_, "");
      text.remove_prefix(content.size() + 4);
    } else {
      end_ += '{';
      text.remove_prefix(1);
    }
  }
  end_ += text;
}

Template::Field Template::field_for(std::string_view content) const {
  const std::size_t colon = content.find(':');
  const std::string_view name = trimmed(content.substr(0, colon));
  Field field{"", 0, 0, ""};
  std::vector<std::string> names;
  for (const Declaration& declared : variables_->declarations) {
    names.push_back(declared.name);
    if (declared.name == name) field = {"", declared.first, declared.size, ""};
  }
  for (std::size_t i = 0; field.size == 0 && i < variables_->variables.size(); ++i) {
    if (variables_->variables[i].name == name) field = {"", i, 1, ""};
  }
  if (field.size == 0) throw std::invalid_argument(unknown_name("placeholder", name, names));
  if (colon == std::string_view::npos) return field;
  field.format = fmt::format("{{:{}}}", trimmed(content.substr(colon + 1)));
  try {
    text_of(field, field.first, variables_->variables[field.first].lower);
  } catch (const fmt::format_error&) {
    throw std::invalid_argument(
        fmt::format("the placeholder {} has no valid format; write one such as 12.5e, .3f or, for "
                    "an integer, 4d",
                    in_quotes(content)));
  }
  return field;
}

std::string Template::text_of(const Field& field, std::size_t variable, double value) const {
  if (field.format.empty()) return variables_->text_of(variable, value);
  const auto format = fmt::runtime(field.format);
  if (!variables_->choices_of(variable).empty()) {
    return fmt::format(format, variables_->text_of(variable, value));
  }
  if (variables_->variables[variable].integer && field.format.ends_with("d}")) {
    return fmt::format(format, static_cast<std::int64_t>(value));
  }
  return fmt::format(format, value);
}

std::string Template::filled(std::span<const double> x) const {
  std::string text;
  for (const Field& field : fields_) {
    text += field.before;
    for (std::size_t i = field.first; i < field.first + field.size; ++i) {
      text += (i > field.first ? " " : "") + text_of(field, i, x[i]);
    }
  }
  return text + end_;
}

std::vector<std::string> Template::words(std::span<const double> x) const {
  if (fields_.size() != 1 || !fields_[0].before.empty() || !end_.empty()) return {filled(x)};
  const Field& field = fields_[0];
  std::vector<std::string> words(field.size);
  for (std::size_t i = 0; i < field.size; ++i) {
    words[i] = text_of(field, field.first + i, x[field.first + i]);
  }
  return words;
}

}  // namespace deft
