// The keys of a mapping in a file are declared once. Its reader allows those and no others, and
// `deft schema` describes them to an editor.
#pragma once

#include <deft/part.hpp>

#include <string>
#include <vector>

namespace deft {

struct Key {
  Parameter value;
  bool may_be_list = false;  ///< whether a list of such values may stand in the place of one
  bool is_required = false;
};

using Form = std::vector<Key>;

std::vector<std::string> names_in(const Form& form);

namespace key {

Key text(std::string name, std::string help);
Key number(std::string name, Range range, std::string help, std::vector<std::string> words = {});
Key count(std::string name, Range range, std::string help, std::vector<std::string> words = {});
Key flag(std::string name, std::string help);
Key word(std::string name, std::vector<std::string> words, std::string help);
/// The value has a structure of its own. `kind` is a kind of part, or names a definition in
/// study/schema/file_schema.cpp.
Key nested(std::string name, std::string kind, std::string help);

Key one_or_more(Key key);
Key required(Key key);

/// The key `plugins`, which every kind of file but an algorithm has.
Key plugins();

}  // namespace key
}  // namespace deft
