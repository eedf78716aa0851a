#include "minimize/program/template.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <stdexcept>
#include <utility>

#include "host/formula/names.hpp"
#include "host/support/text.hpp"
#include "host/support/warning.hpp"

namespace deft {
namespace {

constexpr std::string_view escaped_braces = "{{'{{'}}";

/// Any word may be a name, so that a mistyped one is refused rather than left in the file.
bool may_be_name(std::string_view word) {
  if (word.empty() || word.find_first_of(" \t,;()=\"'$") != std::string_view::npos) return false;
  const auto first = static_cast<unsigned char>(word[0]);
  return std::isalpha(first) != 0 || first == '_' || first > 127;
}

/// A space at the start is the sign's place, and one at the end is nothing.
std::optional<FieldFormat> format_in(std::string_view text) {
  return FieldFormat::from(text.substr(0, text.find_last_not_of(" \t") + 1));
}

}  // namespace

std::string text_for_program(const VariableList& variables, std::size_t variable, double value,
                             const FieldFormat& format) {
  if (!variables.choices_of(variable).empty())
    return format.text(variables.text_of(variable, value));
  return format.number(value, variables.is_whole(variable, value));
}

Template::Template(const Node& place, std::string_view text, const VariableList& variables)
    : variables_(&variables) {
  Node here{.file = place.file, .line = place.line, .key = place.key};
  for (std::size_t at = 0; (at = text.find("{{")) != std::string_view::npos;) {
    end_ += text.substr(0, at);
    here.line += static_cast<std::size_t>(std::count(text.begin(), text.begin() + at, '\n'));
    text.remove_prefix(at);
    if (text.starts_with(escaped_braces)) {
      end_ += "{{";
      text.remove_prefix(escaped_braces.size());
    } else if (std::optional<Field> field = field_at(text, here)) {
      field->before = std::exchange(end_, "");
      fields_.push_back(std::move(*field));
      text.remove_prefix(text.find("}}") + 2);
    } else {
      end_ += '{';
      text.remove_prefix(1);
    }
  }
  end_ += text;
}

/// With a size of 0 if no variable has this name.
Template::Field Template::field_named(std::string_view name) const {
  for (const Declaration& declared : variables_->declarations) {
    if (declared.name == name) return {.first = declared.first, .size = declared.size};
  }
  for (std::size_t i = 0; name.ends_with(']') && i < variables_->variables.size(); ++i) {
    if (variables_->variables[i].name == name) return {.first = i, .size = 1};
  }
  return {};
}

/// Nothing if the braces at the start of the text are the file's own.
std::optional<Template::Field> Template::field_at(std::string_view text, const Node& place) const {
  const std::size_t end = std::min(text.find_first_of("{}\n", 2), text.size());
  const bool is_closed = text.substr(end, 2) == "}}";
  const std::string_view content = text.substr(2, end - 2);
  const std::size_t colon = std::min(content.find(':'), content.size());
  const std::string_view name = trimmed(content.substr(0, colon));
  const std::string_view spec = content.substr(std::min(colon + 1, content.size()));
  const std::optional<FieldFormat> format = format_in(spec);
  Field field = field_named(name);
  if (field.size == 0 && is_closed && may_be_name(name) &&
      (format || may_be_name("f" + std::string(spec)))) {
    std::vector<std::string> names;
    for (const Declaration& declared : variables_->declarations) names.push_back(declared.name);
    place.fail(unknown_name("placeholder", name, names));
  }
  if (field.size == 0 || (!is_closed && colon == content.size())) {
    warn_if_meant_as_placeholder(content, is_closed, place);
    return std::nullopt;
  }
  const auto suits = [&](const Variable& variable) {
    if (!variables_->choices_of(field.first).empty()) return format->suits_text();
    return variable.integer ? format->suits_numbers() : format->suits_reals();
  };
  if (!is_closed || !format ||
      !std::ranges::all_of(std::span(variables_->variables).subspan(field.first, field.size),
                           suits)) {
    place.fail(
        fmt::format("the placeholder {} has no valid format; write one such as 12.5e, .3f or, for "
                    "an integer, 4d, "
                    "and end it with two braces. For braces of the file's own, write {}",
                    in_quotes(content), escaped_braces));
  }
  field.format = *format;
  field.too_wide = place.located(fmt::format(
      "a value is wider than the placeholder {}, which shifts what follows on its line; give it a "
      "precision or more room",
      in_quotes(content)));
  return field;
}

/// Such as {{2*x}} or {{ x | round }}. A list such as {{x, y}} is common in other languages.
void Template::warn_if_meant_as_placeholder(std::string_view content, bool is_closed,
                                            const Node& place) const {
  if (!is_closed || content.find_first_of(",;") != std::string_view::npos) return;
  for (std::string_view rest = content; !rest.empty();) {
    const std::size_t size = std::max<std::size_t>(word_length(rest), 1);
    if (field_named(rest.substr(0, size)).size > 0) {
      return warn(place.located(
          fmt::format("{} stays as it is, since a placeholder holds only a name and a format",
                      in_quotes(fmt::format("{{{{{}}}}}", content)))));
    }
    rest.remove_prefix(size);
  }
}

bool Template::uses(std::size_t variable) const {
  return std::ranges::any_of(fields_, [&](const Field& field) {
    return field.first <= variable && variable < field.first + field.size;
  });
}

std::string Template::text_of(const Field& field, std::size_t variable, double value) const {
  std::string text = text_for_program(*variables_, variable, value, field.format);
  if (field.format.width() > 0 && letters_in(text) > field.format.width()) warn(field.too_wide);
  return text;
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
