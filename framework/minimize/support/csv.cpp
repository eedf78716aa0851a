#include "minimize/support/csv.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <optional>

#include "host/config/limits.hpp"
#include "host/support/text.hpp"

namespace deft {
namespace {

using Fields = std::vector<std::string>;

Fields fields_of(std::string_view line, char separator) {
  Fields fields(1);
  bool inside_quotes = false;
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (inside_quotes && line.substr(i, 2) == R"("")") {
      fields.back() += line[++i];
    } else if (line[i] == '"' && (inside_quotes || trimmed(fields.back()).empty())) {
      inside_quotes = !inside_quotes;
    } else if (line[i] == separator && !inside_quotes) {
      fields.emplace_back();
    } else {
      fields.back() += line[i];
    }
  }
  for (std::string& field : fields) field = std::string(trimmed(field));
  return fields;
}

struct Header {
  char separator = ',';
  Fields names;
  Fields missing;
};

/// The line as a header, with the separator that finds most of the columns.
Header as_header(std::string_view line, const Fields& columns) {
  Header best{.names = {}, .missing = columns};
  for (const char separator : {',', ';', '\t', '|'}) {
    Header header{separator, fields_of(lowercase(line), separator), columns};
    std::erase_if(header.missing, [&](const std::string& column) {
      return std::count(header.names.begin(), header.names.end(), column) == 1;
    });
    if (header.missing.size() < best.missing.size()) best = std::move(header);
  }
  return best;
}

/// Turns decimal commas into points. A file that has both kinds of mark uses one of them for
/// thousands, or is inconsistent, so that is refused.
class DecimalMarks {
 public:
  void normalise(Node& field) {
    const auto place = field.text.find_first_of(".,");
    if (place == std::string::npos) return;
    std::string pointed = field.text;
    pointed[place] = '.';
    if (!to_number(pointed)) return;
    if (!first_) first_ = field;
    if (first_->text.find(field.text[place]) == std::string::npos) {
      field.fail(
          fmt::format("{} and {} on line {} have different decimal marks; save the file "
                      "without separators of thousands",
                      in_quotes(field.text), in_quotes(first_->text), first_->line));
    }
    field.text = pointed;
  }

 private:
  std::optional<Node> first_;
};

}  // namespace

void read_csv(const std::filesystem::path& file, const std::vector<std::string>& columns,
              const std::function<void(const Node& row)>& visit) {
  const std::string text = read_text(file, limits::table_size);
  Node row{.type = Node::Type::map, .file = std::make_shared<const std::filesystem::path>(file)};
  Header header{.names = {}, .missing = columns};
  std::size_t header_line = 1;
  DecimalMarks marks;
  for (const std::string_view line : split(text, '\n')) {
    ++row.line;
    if (line.find_first_not_of(" \t,;|\"") == std::string_view::npos) continue;
    if (!header.missing.empty()) {
      if (Header candidate = as_header(line, columns);
          candidate.missing.size() < header.missing.size()) {
        header = std::move(candidate);
        header_line = row.line;
      }
      continue;
    }
    const Fields fields = fields_of(line, header.separator);
    if (fields.size() != header.names.size()) {
      row.fail(fmt::format("expected {} fields, as in the header, found {}", header.names.size(),
                           fields.size()));
    }
    row.items.clear();
    for (std::size_t i = 0; i < fields.size(); ++i) {
      row.items.push_back({Node::Type::scalar, row.file, row.line, header.names[i], fields[i]});
      if (header.separator != ',') marks.normalise(row.items.back());
    }
    visit(row);
  }
  if (!header.missing.empty()) {
    row.line = header_line;
    row.fail(
        fmt::format("expected a header with each of the columns {} once; missing or repeated: {}",
                    fmt::join(columns, ", "), fmt::join(header.missing, ", ")));
  }
}

}  // namespace deft
