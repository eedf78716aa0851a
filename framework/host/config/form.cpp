#include "host/config/form.hpp"

#include <utility>

namespace deft {

std::vector<std::string> names_in(const Form& form) {
  std::vector<std::string> names;
  names.reserve(form.size());
  for (const Key& key : form) names.push_back(key.value.name);
  return names;
}

namespace key {

Key text(std::string name, std::string help) {
  return {parameter::formula(std::move(name), "", std::move(help))};
}

Key number(std::string name, Range range, std::string help, std::vector<std::string> words) {
  return {parameter::real(std::move(name), "", range, std::move(help), std::move(words))};
}

Key count(std::string name, Range range, std::string help, std::vector<std::string> words) {
  return {
      {std::move(name), Parameter::Type::integer, "", std::move(help), range, std::move(words)}};
}

Key flag(std::string name, std::string help) {
  return {{std::move(name), Parameter::Type::flag, "", std::move(help)}};
}

Key word(std::string name, std::vector<std::string> words, std::string help) {
  return {{std::move(name), Parameter::Type::choice, "", std::move(help), {}, std::move(words)}};
}

Key nested(std::string name, std::string kind, std::string help) {
  return {{std::move(name), Parameter::Type::part, "", std::move(help), {}, {}, std::move(kind)}};
}

Key one_or_more(Key key) {
  key.may_be_list = true;
  return key;
}

Key required(Key key) {
  key.is_required = true;
  return key;
}

Key plugins() { return one_or_more(text("plugins", "The paths of plugin files to load.")); }

}  // namespace key
}  // namespace deft
