#include "host/config/part_settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deft/strategy.hpp>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <utility>

#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "host/support/warning.hpp"

namespace deft {
namespace {

using Json = nlohmann::ordered_json;
using Type = Parameter::Type;

/// A number where it is known, and otherwise the formula.
Json json_of_entry(const Parameter& parameter, const PartSettings::Value& value, std::size_t i) {
  std::optional<double> number = to_number(value.written[i].text);
  if (i < value.numbers.size() && !value.numbers[i].varies()) number = value.numbers[i].at(0);
  if (!number) return value.written[i].text;
  if (parameter.type == Type::integer) return static_cast<std::int64_t>(*number);
  return *number;
}

Json json_of(const Parameter& parameter, const PartSettings::Value& value) {
  if (parameter.type == Type::flag) return value.word == "true";
  if (!value.word.empty()) return value.word;
  if (parameter.type == Type::part) return value.parts.front()->to_json();
  if (parameter.type == Type::named) {
    Json map = Json::object();
    for (const auto& part : value.parts) map[part->label()] = part->to_json();
    return map;
  }
  Json list = Json::array();
  for (std::size_t i = 0; i < value.written.size(); ++i) {
    list.push_back(json_of_entry(parameter, value, i));
  }
  for (const auto& part : value.parts) {
    const bool has_name = parameter.kind == Strategy::kind || parameter.type == Type::algorithms;
    list.push_back(has_name ? Json{{"name", part->label()}} : Json::object());
    list.back().update(part->to_json());
  }
  const bool is_one = parameter.type == Type::real || parameter.type == Type::integer ||
                      parameter.type == Type::formula;
  return is_one ? list.front() : list;
}

bool has_word(const Syntax& formula, const std::string& word) {
  return formula.word == word || std::ranges::any_of(formula.arguments, [&](const Syntax& each) {
           return has_word(each, word);
         });
}

}  // namespace

bool is_conductor(const PartType& type) {
  const auto& parameters = type.description.parameters;
  return std::any_of(parameters.begin(), parameters.end(),
                     [](const Parameter& each) { return each.type == Type::algorithms; });
}

bool is_plain(const PartType& type) {
  return type.kind == type.description.name && !type.description.parameters.empty();
}

PartSettings::PartSettings(const PartType& type, std::string label, std::vector<Value> values,
                           std::optional<Node> own)
    : type_(type),
      label_(std::move(label)),
      values_(std::move(values)),
      own_(std::move(own)),
      reals_(values_.size()),
      needed_(type.description.min_population) {
  for (std::size_t i = 0; i < values_.size(); ++i) {
    for (const Number& number : values_[i].numbers) reals_[i].push_back(number.at(0));
  }
}

PartSettings::Pointer PartSettings::worked_out(const Variables& variables) const {
  std::vector<Value> values = values_;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const Parameter& parameter = type_.description.parameters[i];
    Value& entry = values[i];
    if (parameter.type == Type::algorithms || !entry.formulas.empty()) continue;
    for (Pointer& part : entry.parts) part = part->worked_out(variables);
    try {
      for (const Node& node : entry.written) entry.numbers.emplace_back(node, parameter, variables);
    } catch (const BadInput&) {
      if (!parameter.may_be_formula()) throw;
      refuse_comma(entry.written[0]);
      entry.formulas.push_back(read_formula(entry.written[0]));
    }
    if (entry.numbers.size() == 1 && entry.numbers[0].varies()) {
      entry.formulas.push_back(parse_formula(entry.written[0].text));
    }
  }
  return std::make_shared<const PartSettings>(type_, label_, std::move(values), own_);
}

double PartSettings::real(std::string_view name) const {
  const std::span<const double> numbers = reals(name);
  if (numbers.empty()) throw std::logic_error(fmt::format("the list '{}' is empty", name));
  return numbers.front();
}

std::span<const double> PartSettings::reals(std::string_view name) const {
  const std::size_t i = position_of(name);
  if (reals_[i].empty() && type_.description.parameters[i].type != Type::reals) {
    throw std::logic_error(
        fmt::format("'{}' read '{}' as a number, which it is not", type_.description.name, name));
  }
  return reals_[i];
}

double PartSettings::real_at(std::string_view name, double t) const {
  return value(name).numbers.at(0).at(t);
}

bool PartSettings::is(std::string_view name, std::string_view word) const {
  return value(name).word == word;
}

std::vector<const Settings*> PartSettings::nested(std::string_view name) const {
  const std::size_t i = position_of(name);
  std::vector<const Settings*> parts;
  for (const auto& part : values_[i].parts) parts.push_back(part.get());
  if (parts.empty() && type_.description.parameters[i].type != Type::named) {
    throw std::logic_error(
        fmt::format("'{}' read '{}' as a part, which it is not", type_.description.name, name));
  }
  return parts;
}

std::vector<const Syntax*> PartSettings::formulas(std::string_view name) const {
  std::vector<const Syntax*> found;
  for (const Syntax& formula : value(name).formulas) found.push_back(&formula);
  return found;
}

std::size_t PartSettings::min_population() const { return neediest().needed_; }

void PartSettings::need(std::size_t population) const {
  if (population > needed_) needed_ = population;
}

void PartSettings::refuse(std::string_view name, const std::string& reason) const {
  value(name).place.fail(reason);
}

void PartSettings::warn(std::string_view name, const std::string& text) const {
  deft::warn((name.empty() ? own_.value_or(Node()) : value(name).place).located(text));
}

bool PartSettings::is_set(std::string_view name) const {
  if (name.empty()) return own_.has_value();
  for (std::size_t i = 0; i < values_.size(); ++i) {
    if (values_[i].is_set && type_.description.parameters[i].name == name) return true;
  }
  return false;
}

void PartSettings::warn_if_lost(std::initializer_list<std::string_view> names) const {
  for (const std::string_view name : names) {
    const Value& entry = value(name);
    if (entry.lost.empty()) continue;
    deft::warn(entry.place.located(fmt::format(
        "the {0} that this replaces had {1}, but this one has its default, {2}; write '{3}: {1}' "
        "to keep "
        "that, or '{3}: {2}'",
        type_.kind, entry.lost, type_.description.parameters[position_of(name)].fallback, name)));
  }
}

bool PartSettings::has_set_values() const { return std::ranges::any_of(values_, &Value::is_set); }

bool PartSettings::mentions(const std::string& word) const {
  return std::ranges::any_of(values_, [&](const Value& entry) {
    return std::ranges::any_of(entry.formulas,
                               [&](const Syntax& formula) { return has_word(formula, word); }) ||
           std::ranges::any_of(entry.parts,
                               [&](const Pointer& part) { return part->mentions(word); });
  });
}

bool PartSettings::says(std::string_view name, std::string_view word) const {
  return std::ranges::any_of(values_, [&](const Value& entry) {
    return (entry.place.key == name && entry.word == word) ||
           std::ranges::any_of(entry.parts,
                               [&](const Pointer& part) { return part->says(name, word); });
  });
}

bool PartSettings::declares(const std::string& word) const {
  for (std::size_t i = 0; i < values_.size(); ++i) {
    const Type type = type_.description.parameters[i].type;
    for (const Pointer& part : values_[i].parts) {
      if (type == Type::named && same_name(part->label_, word)) return true;
      if (type != Type::algorithms && part->declares(word)) return true;
    }
  }
  return false;
}

std::span<const PartSettings::Pointer> PartSettings::children() const {
  for (std::size_t i = 0; i < values_.size(); ++i) {
    if (type_.description.parameters[i].name == "of") return values_[i].parts;
  }
  return {};
}

const PartSettings& PartSettings::neediest() const {
  const PartSettings* most = this;
  if (is_conductor(type_)) return *most;
  for (const Value& entry : values_) {
    for (const auto& part : entry.parts) {
      if (const PartSettings& other = part->neediest(); other.needed_ > most->needed_)
        most = &other;
    }
  }
  return *most;
}

bool PartSettings::has_formulas() const {
  return std::any_of(values_.begin(), values_.end(), [](const Value& entry) {
    return !entry.formulas.empty() ||
           std::any_of(entry.parts.begin(), entry.parts.end(),
                       [](const Pointer& part) { return part->has_formulas(); });
  });
}

Json PartSettings::to_json() const {
  const auto& parameters = type_.description.parameters;
  if (is_plain(type_) && parameters.size() == 1) return json_of(parameters[0], values_[0]);
  // Beside a conductor, an algorithm's other keys mean nothing.
  if (type_.create == nullptr && is_conductor(value(Strategy::kind).parts[0]->type_)) {
    return {{Strategy::kind, value(Strategy::kind).parts[0]->to_json()}};
  }
  Json json = is_plain(type_) ? Json::object() : Json{{"type", type_.description.name}};
  for (std::size_t i = 0; i < values_.size(); ++i) {
    json[parameters[i].name] = json_of(parameters[i], values_[i]);
  }
  return json;
}

std::unique_ptr<Part> PartSettings::create_part(std::string_view kind, const Run& run) const {
  if (kind != type_.kind || type_.create == nullptr) {
    throw std::logic_error(
        fmt::format("the {} '{}' was asked for as a {}", type_.kind, type_.description.name, kind));
  }
  return type_.create(this, &run);
}

std::size_t PartSettings::position_of(std::string_view name) const {
  for (std::size_t i = 0; i < values_.size(); ++i) {
    if (type_.description.parameters[i].name == name) return i;
  }
  throw std::logic_error(fmt::format("'{}' read the parameter '{}', which it does not declare",
                                     type_.description.name, name));
}

}  // namespace deft
