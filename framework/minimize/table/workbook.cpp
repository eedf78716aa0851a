#include "minimize/table/workbook.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <optional>
#include <pugixml.hpp>
#include <stdexcept>
#include <vector>

#include "host/config/limits.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "minimize/support/archive.hpp"

namespace deft {
namespace {

constexpr std::size_t most_sheet_rows = std::size_t{1} << 20U;
constexpr std::size_t most_sheet_columns = std::size_t{1} << 14U;

[[noreturn]] void damaged(std::string_view cause) {
  throw std::invalid_argument(fmt::format("is a damaged workbook: {}", cause));
}

[[noreturn]] void too_large() {
  throw std::invalid_argument(
      fmt::format("unpacks to more than the limit of {} MiB", limits::table_size / mebibyte));
}

std::optional<std::string> unzipped(std::string_view bytes, std::string_view name) try {
  std::vector<PackedFile> found = unpack(bytes, limits::table_size, name);
  return found.empty() ? std::nullopt : std::optional(std::move(found.front().content));
} catch (const std::length_error&) {
  too_large();
} catch (const std::invalid_argument& error) {
  damaged(error.what());
}

/// Some programs give every element a prefix, as in x:row.
bool is_named(std::string_view name, std::string_view local) {
  return name.substr(name.find(':') + 1) == local;
}

std::vector<pugi::xml_node> children(pugi::xml_node parent, std::string_view name) {
  std::vector<pugi::xml_node> found;
  for (const pugi::xml_node node : parent) {
    if (is_named(node.name(), name)) found.push_back(node);
  }
  return found;
}

pugi::xml_node child(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node node) { return is_named(node.name(), name); });
}

std::string_view attribute(pugi::xml_node node, std::string_view name) {
  return node.find_attribute([&](pugi::xml_attribute each) { return is_named(each.name(), name); })
      .value();
}

/// A string is one text, or runs of texts in different styles.
std::string string_in(pugi::xml_node item) {
  std::string text = child(item, "t").child_value();
  for (const pugi::xml_node run : children(item, "r")) text += child(run, "t").child_value();
  return text;
}

/// The place, from 1, of the column that a reference such as AB7 names.
std::size_t column_in(std::string_view reference) {
  std::size_t column = 0;
  for (const char letter : reference.substr(0, 4)) {
    if (letter < 'A' || letter > 'Z') break;
    column = 26 * column + static_cast<std::size_t>(letter - 'A' + 1);
  }
  return column;
}

std::string as_csv_field(std::string text) {
  std::ranges::replace_if(
      text, [](char letter) { return letter == '\n' || letter == '\r'; }, ' ');
  if (text.find_first_of(",\"") == std::string::npos) return text;
  std::string quoted = "\"";
  for (const char letter : text) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + '"';
}

class Workbook {
 public:
  explicit Workbook(std::string_view bytes) : bytes_(bytes) {
    if (!unzipped(bytes, "xl/workbook.xml")) {
      throw std::invalid_argument(
          unzipped(bytes, "mimetype")
              ? "is an OpenDocument file. Save it as .xlsx or CSV"
              : "is a ZIP archive, but no .xlsx workbook. Unpack it, or save it as .xlsx or CSV");
    }
    const pugi::xml_document relations = part("xl/_rels/workbook.xml.rels");
    for (const pugi::xml_node each : children(relations.document_element(), "Relationship")) {
      const auto path =
          (std::filesystem::path("/xl") / attribute(each, "Target")).lexically_normal();
      const std::string_view type = attribute(each, "Type");
      if (type.ends_with("/worksheet"))
        sheets_.emplace(attribute(each, "Id"), path.relative_path());
      if (type.ends_with("/sharedStrings")) read_strings(path.relative_path());
    }
  }

  std::string first_sheet() const {
    const pugi::xml_document book = part("xl/workbook.xml");
    for (const pugi::xml_node sheet : children(child(book.document_element(), "sheets"), "sheet")) {
      const auto found = sheets_.find(attribute(sheet, "id"));
      const std::string_view state = attribute(sheet, "state");
      if (found == sheets_.end() || (!state.empty() && state != "visible")) continue;
      return as_csv(rows_of(child(part(found->second).document_element(), "sheetData")));
    }
    damaged("it has no sheet");
  }

 private:
  /// The fields that are not empty, by the numbers of their row and column.
  using Rows = std::map<std::size_t, std::vector<std::pair<std::size_t, std::string>>>;

  pugi::xml_document part(const std::string& name) const {
    const auto text = unzipped(bytes_, name);
    if (!text) damaged(fmt::format("it lacks {}", in_quotes(name)));
    pugi::xml_document document;
    const pugi::xml_parse_result result = document.load_buffer(
        text->data(), text->size(), pugi::parse_default | pugi::parse_ws_pcdata_single);
    if (!result) damaged(fmt::format("{}: {}", in_quotes(name), result.description()));
    return document;
  }

  void read_strings(const std::string& name) {
    const pugi::xml_document document = part(name);
    for (const pugi::xml_node item : children(document.document_element(), "si")) {
      strings_.push_back(string_in(item));
    }
  }

  std::string text_of(pugi::xml_node cell) const {
    const std::string_view type = attribute(cell, "t");
    const pugi::xml_text value = child(cell, "v").text();
    if (type == "inlineStr") return string_in(child(cell, "is"));
    if (*value.get() == 0) {
      // A program that writes formulas may leave it to the spreadsheet to work them out.
      const bool is_unsolved = type != "str" && !child(cell, "f").empty();
      return is_unsolved ? fmt::format("={}", child(cell, "f").child_value()) : "";
    }
    if (type != "s") return value.get();
    if (value.as_ullong() >= strings_.size()) damaged("a cell's string is missing");
    return strings_[value.as_ullong()];
  }

  Rows rows_of(pugi::xml_node data) const {
    Rows rows;
    std::size_t size = 0;
    std::size_t number = 0;
    for (const pugi::xml_node row : children(data, "row")) {
      number = std::max<std::size_t>(row.attribute("r").as_uint(), number + 1);
      std::size_t column = 0;
      for (const pugi::xml_node cell : children(row, "c")) {
        column = std::max(column_in(attribute(cell, "r")), column + 1);
        std::string field = as_csv_field(text_of(cell));
        if (field.empty()) continue;
        if (number > most_sheet_rows || column > most_sheet_columns) damaged("a cell is outside");
        size += field.size();
        if (size > limits::table_size) too_large();
        rows[number].emplace_back(column, std::move(field));
      }
    }
    return rows;
  }

  static std::string as_csv(const Rows& rows) {
    std::size_t width = 0;
    for (const auto& row : rows) width = std::max(width, row.second.back().first);
    if (width * rows.size() > limits::table_size) too_large();
    std::string text;
    std::size_t line = 1;
    for (const auto& [number, fields] : rows) {
      text.append(number - std::exchange(line, number), '\n');
      std::size_t place = 1;
      for (const auto& [column, field] : fields) {
        text.append(column - std::exchange(place, column), ',') += field;
      }
      text.append(width - place, ',');
    }
    return text;
  }

  std::string_view bytes_;
  std::map<std::string, std::string, std::less<>> sheets_;  // their files, by their identifiers
  std::vector<std::string> strings_;
};

}  // namespace

std::string first_sheet_as_csv(std::string_view bytes, const std::string& file) try {
  return Workbook(bytes).first_sheet();
} catch (const std::invalid_argument& error) {
  throw BadInput(fmt::format("{} {}", file, error.what()));
}

}  // namespace deft
