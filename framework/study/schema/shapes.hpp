// The pieces of JSON Schema, draft 7, from which deft's schema is put together.
#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <utility>
#include <vector>

#include "host/config/form.hpp"

namespace deft::schema {

using Json = nlohmann::ordered_json;

/// A word, with the text that an editor shows beside it.
using Offer = std::pair<std::string, std::string>;

Json reference_to(const std::string& definition);
Json any_of(std::vector<Json> alternatives);
Json described(Json shape, const std::string& help);
/// The value has the shape `then` if it meets the condition, and else the shape `otherwise`.
Json conditional(Json condition, Json then, Json otherwise);

Json any_mapping();
Json any_scalar();
/// The path of a YAML file.
Json yaml_path();
/// One of the words, in any letter case. An editor offers them as they are written here.
Json one_of_words(const std::vector<Offer>& words);
Json list_or_single(const Json& shape);
Json mapping_of(Json values);

/// The condition that the value is a mapping with at least one of the keys.
Json having_any_key(const std::vector<std::string>& keys);
/// The condition that the value is a mapping in which the key has this word.
Json having_word(const std::string& key, const std::string& word);
/// A mapping with no other keys than these, in any letter case.
Json only_keys(const std::vector<std::string>& keys);

/// What the parameter may be, without its help.
Json value_of(const Parameter& parameter);
/// The same with its help and its default.
Json described_value_of(const Parameter& parameter);
Json mapping_with(const Form& form);

/// The definitions that the functions above refer to.
Json basic_definitions();

}  // namespace deft::schema
