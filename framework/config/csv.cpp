#include "config/csv.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "config/limits.hpp"
#include "support/text.hpp"

namespace deft {
namespace {

using Fields = std::vector<std::string>;

Fields fields_of(std::string_view line, char separator) {
  Fields fields(1);
  bool in_quotes = false;
  for (const char letter : line) {
    if (letter == '"') {
      in_quotes = !in_quotes;
    } else if (letter == separator && !in_quotes) {
      fields.emplace_back();
    } else {
      fields.back() += letter == ',' && separator != ',' ? '.' : letter;
    }
  }
  for (std::string& field : fields) field = std::string(trimmed(field));
  return fields;
}

struct Header {
  char separator;
  Fields names;
};

std::optional<Header> as_header(std::string_view line, const std::vector<std::string>& columns) {
  for (const char separator : {',', ';', '\t'}) {
    const Fields names = fields_of(lowercase(line), separator);
    const auto present = [&](const std::string& column) {
      return std::count(names.begin(), names.end(), column) == 1;
    };
    if (std::all_of(columns.begin(), columns.end(), present)) return Header{separator, names};
  }
  return std::nullopt;
}

}  // namespace

std::vector<Node> read_csv(const std::filesystem::path& file,
                           const std::vector<std::string>& columns) {
  const std::string text = read_text(file, limits::file_size);
  Node place{.type = Node::Type::map, .file = std::make_shared<const std::filesystem::path>(file)};
  std::optional<Header> header;
  std::vector<Node> rows;
  for (const std::string_view line : split(text, '\n')) {
    ++place.line;
    if (line.starts_with('#') || line.find_first_not_of(" \t,;\"") == std::string_view::npos)
      continue;
    if (!header) {
      header = as_header(line, columns);
      continue;
    }
    const Fields fields = fields_of(line, header->separator);
    if (fields.size() != header->names.size()) {
      place.fail(fmt::format("expected {} fields, as in the header, found {}", header->names.size(),
                             fields.size()));
    }
    Node& row = rows.emplace_back(place);
    for (std::size_t i = 0; i < fields.size(); ++i) {
      row.items.push_back(
          {Node::Type::scalar, place.file, place.line, header->names[i], fields[i]});
    }
  }
  if (!header) {
    place.line = 1;
    place.fail(fmt::format("expected a header with the columns {}", fmt::join(columns, ", ")));
  }
  return rows;
}

}  // namespace deft
