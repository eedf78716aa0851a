#include "study/schema/shapes.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cctype>
#include <cmath>

#include "host/config/algorithm_reader.hpp"
#include "host/config/values.hpp"
#include "host/support/text.hpp"

namespace deft::schema {
namespace {

/// A regular expression for any of the words. JSON Schema has no flag for ignoring letter case.
std::string in_any_case(const std::vector<std::string>& words) {
  std::vector<std::string> patterns;
  for (const std::string& word : words) {
    std::string& pattern = patterns.emplace_back();
    for (const char letter : lowercase(word)) {
      if (letter >= 'a' && letter <= 'z') {
        pattern += {'[', letter, static_cast<char>(letter - 'a' + 'A'), ']'};
        continue;
      }
      if (std::string_view("\\^$.|?*+()[]{}").find(letter) != std::string_view::npos)
        pattern += '\\';
      pattern += letter;
    }
  }
  return fmt::format("^({})$", fmt::join(patterns, "|"));
}

/// The value that an editor's YAML parser makes of a plain scalar.
Json as_parsed(const std::string& text) {
  const Json parsed = Json::parse(text, nullptr, false);
  return parsed.is_number() || parsed.is_boolean() ? parsed : Json(text);
}

Json words_of(const Parameter& parameter) {
  std::vector<Offer> words;
  words.reserve(parameter.words.size());
  for (const std::string& word : parameter.words) words.emplace_back(word, "");
  return one_of_words(words);
}

Json number_of(const Parameter& parameter) {
  if (parameter.may_be_formula()) return any_scalar();
  Json number{{"type", parameter.type == Parameter::Type::integer ? "integer" : "number"}};
  if (std::isfinite(parameter.range.least)) number["minimum"] = parameter.range.least;
  if (std::isfinite(parameter.range.most)) number["maximum"] = parameter.range.most;
  return any_of({number, reference_to("formula-of-a-number")});
}

Json value_without_words(const Parameter& parameter) {
  using enum Parameter::Type;
  switch (parameter.type) {
    case real:
    case integer:
      return number_of(parameter);
    case reals:
      return list_or_single(number_of(parameter));
    case flag:
      return reference_to("true-or-false");
    case choice:
      return words_of(parameter);
    case formula:
      return any_scalar();
    case formulas:
      return list_or_single(any_scalar());
    case part:
      return reference_to(parameter.kind);
    case named:
      return mapping_of(reference_to(parameter.kind));
    case parts:
    case algorithms:
      break;
  }
  // A mapping changes the children that it names, and is not a single child.
  const Json child = reference_to(parameter.kind);
  return conditional(any_mapping(), mapping_of(child), list_or_single(child));
}

}  // namespace

Json reference_to(const std::string& definition) {
  std::string pointer = "#/definitions/";
  for (const char letter : definition) {
    const bool is_plain = std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '-';
    if (letter == '~' || letter == '/') {
      pointer += letter == '~' ? "~0" : "~1";
    } else {
      pointer += is_plain ? std::string(1, letter)
                          : fmt::format("%{:02X}", static_cast<unsigned char>(letter));
    }
  }
  return {{"$ref", pointer}};
}

Json any_of(std::vector<Json> alternatives) {
  if (alternatives.empty()) return false;
  return alternatives.size() == 1 ? alternatives[0] : Json{{"anyOf", std::move(alternatives)}};
}

Json described(Json shape, const std::string& help) {
  if (help.empty()) return shape;
  // Draft 7 ignores whatever stands beside a reference.
  if (!shape.is_object() || shape.contains("$ref")) shape = {{"allOf", Json::array({shape})}};
  shape["description"] = help;
  return shape;
}

Json conditional(Json condition, Json then, Json otherwise) {
  return {{"if", std::move(condition)}, {"then", std::move(then)}, {"else", std::move(otherwise)}};
}

Json any_mapping() { return {{"type", "object"}}; }

Json any_scalar() { return {{"type", {"string", "number", "boolean"}}}; }

Json yaml_path() { return reference_to("yaml-path"); }

Json one_of_words(const std::vector<Offer>& words) {
  std::vector<Json> alternatives;
  std::vector<std::string> names;
  for (const auto& [word, help] : words) {
    alternatives.push_back(described({{"const", as_parsed(word)}}, help));
    names.push_back(word);
  }
  if (!words.empty()) alternatives.push_back({{"type", "string"}, {"pattern", in_any_case(names)}});
  return any_of(std::move(alternatives));
}

Json list_or_single(const Json& shape) {
  return conditional({{"type", "array"}}, {{"items", shape}}, shape);
}

Json mapping_of(Json values) {
  return {{"type", "object"}, {"additionalProperties", std::move(values)}};
}

Json having_any_key(const std::vector<std::string>& keys) {
  const Json having_none{{"propertyNames", {{"not", {{"pattern", in_any_case(keys)}}}}}};
  return {{"type", "object"}, {"not", having_none}};
}

Json having_word(const std::string& key, const std::string& word) {
  return {{"required", Json::array({key})},
          {"properties", {{key, {{"type", "string"}, {"pattern", in_any_case({word})}}}}}};
}

Json only_keys(const std::vector<std::string>& keys) {
  return {{"type", "object"},
          {"patternProperties", {{in_any_case(keys), true}}},
          {"additionalProperties", false}};
}

Json value_of(const Parameter& parameter) {
  Json value = value_without_words(parameter);
  if (parameter.words.empty() || parameter.type == Parameter::Type::choice) return value;
  return any_of({words_of(parameter), value});
}

Json described_value_of(const Parameter& parameter) {
  std::string help = fmt::format("{}\nIt takes {}.", parameter.help, expectation(parameter));
  if (!parameter.fallback.empty()) help += fmt::format(" The default is {}.", parameter.fallback);
  return described(value_of(parameter), help);
}

Json mapping_with(const Form& form) {
  Json mapping = only_keys(names_in(form));
  for (const Key& key : form) {
    const std::string& name = key.value.name;
    const Json value = value_of(key.value);
    mapping["properties"][name] =
        described(key.may_be_list ? list_or_single(value) : value, key.value.help);
    if (key.is_required) {
      mapping["allOf"].push_back(
          {{"if", having_any_key({name})}, {"else", {{"required", Json::array({name})}}}});
    }
  }
  return mapping;
}

Json basic_definitions() {
  // A formula is not parsed here. Only a lone word that no formula knows is sure to be a slip.
  std::vector<std::string> known{"pi"};
  for (const auto& variable : variables_at({1, 1})) known.push_back(variable.first);
  return {
      {"formula-of-a-number",
       {{"type", "string"}, {"pattern", "^.$|[^A-Za-z_]|" + in_any_case(known)}}},
      {"true-or-false",
       {{"type", {"boolean", "string"}},
        {"pattern", in_any_case({"true", "false", "yes", "no", "on", "off"})}}},
      {"yaml-path",
       {{"type", "string"}, {"pattern", R"(\.([yY][aA]?[mM][lL]|[jJ][sS][oO][nN])$|^\.{0,2}/)"}}}};
}

}  // namespace deft::schema
