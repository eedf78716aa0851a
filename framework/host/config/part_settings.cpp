#include "host/config/part_settings.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <stdexcept>
#include <utility>

namespace deft {
namespace {

using Json = nlohmann::ordered_json;
using Type = Parameter::Type;

Json json_of(const Parameter& parameter, const PartSettings::Value& value) {
  if (parameter.type == Type::flag) return value.word == "true";
  if (!value.word.empty()) return value.word;
  if (parameter.type == Type::real) return value.numbers.front();
  if (parameter.type == Type::integer) return static_cast<std::int64_t>(value.numbers.front());
  if (parameter.type == Type::reals) return value.numbers;
  if (parameter.type == Type::part) return value.parts.front()->to_json();
  Json list = Json::array();
  for (const auto& part : value.parts) {
    list.push_back({{"name", part->label()}});
    list.back().update(part->to_json());
  }
  return list;
}

}  // namespace

PartSettings::PartSettings(const PartType& type, std::string label, std::vector<Value> values)
    : type_(type), label_(std::move(label)), values_(std::move(values)) {}

double PartSettings::real(std::string_view name) const { return reals(name).front(); }

std::span<const double> PartSettings::reals(std::string_view name) const {
  const std::vector<double>& numbers = value(name).numbers;
  if (numbers.empty()) {
    throw std::logic_error(
        fmt::format("'{}' read '{}' as a number, which it is not", type_.description.name, name));
  }
  return numbers;
}

bool PartSettings::is(std::string_view name, std::string_view word) const {
  return value(name).word == word;
}

std::vector<const Settings*> PartSettings::nested(std::string_view name) const {
  std::vector<const Settings*> parts;
  for (const auto& part : value(name).parts) parts.push_back(part.get());
  if (parts.empty()) {
    throw std::logic_error(
        fmt::format("'{}' read '{}' as a part, which it is not", type_.description.name, name));
  }
  return parts;
}

std::size_t PartSettings::min_population() const {
  return neediest().type_.description.min_population;
}

void PartSettings::refuse(std::string_view name, const std::string& reason) const {
  value(name).place.fail(reason);
}

std::span<const std::shared_ptr<const PartSettings>> PartSettings::children() const {
  const Value* of = find("of");
  if (of == nullptr) return {};
  return of->parts;
}

const PartSettings& PartSettings::neediest() const {
  const PartSettings* most = this;
  for (const Value& entry : values_) {
    for (const auto& part : entry.parts) {
      const PartSettings& other = part->neediest();
      if (other.type_.description.min_population > most->type_.description.min_population) {
        most = &other;
      }
    }
  }
  return *most;
}

Json PartSettings::to_json() const {
  Json json{{"type", type_.description.name}};
  for (std::size_t i = 0; i < values_.size(); ++i) {
    const Parameter& parameter = type_.description.parameters[i];
    json[parameter.name] = json_of(parameter, values_[i]);
  }
  return json;
}

std::unique_ptr<Part> PartSettings::create_part(std::string_view kind, const Run& run) const {
  if (kind != type_.kind) {
    throw std::logic_error(
        fmt::format("the {} '{}' was asked for as a {}", type_.kind, type_.description.name, kind));
  }
  return type_.create(this, &run);
}

const PartSettings::Value* PartSettings::find(std::string_view name) const {
  for (std::size_t i = 0; i < values_.size(); ++i) {
    if (type_.description.parameters[i].name == name) return &values_[i];
  }
  return nullptr;
}

const PartSettings::Value& PartSettings::value(std::string_view name) const {
  const Value* found = find(name);
  if (found == nullptr) {
    throw std::logic_error(fmt::format("'{}' read the parameter '{}', which it does not declare",
                                       type_.description.name, name));
  }
  return *found;
}

}  // namespace deft
