#include "host/config/yaml_faults.hpp"

#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/node/impl.h>
#include <yaml-cpp/node/node.h>
#include <yaml-cpp/node/parse.h>

#include <algorithm>

#include "host/formula/names.hpp"
#include "host/support/text.hpp"
#include "host/support/warning.hpp"

namespace deft {
namespace {

/// Refuses indenting tabs and no-break spaces, for which the parser would blame another place.
void refuse_wrong_blanks(const std::string& text, Node place) {
  place.line = 0;
  for (const std::string_view line : split(text, '\n')) {
    ++place.line;
    const std::string_view content = line.substr(0, line.find('#'));
    const std::size_t start = content.find_first_not_of(" \t");
    if (start != std::string_view::npos && content.find('\t') < start) {
      place.fail("this line is indented with a tab; YAML needs spaces");
    }
    if (content.find("\u00a0") != std::string_view::npos) {
      place.fail("this line has a no-break space; YAML needs plain ones");
    }
  }
}

bool ends_in_quotes(std::string_view text) try {
  YAML::Load(std::string(text.substr(0, text.find_last_not_of(" \t\r\n") + 1)));
  return false;
} catch (const YAML::Exception& error) {
  return error.msg == YAML::ErrorMsg::EOF_IN_SCALAR;
}

/// The quote that was left open is the last quotation mark before which the text has none open.
std::size_t line_of_open_quote(std::string_view text) {
  for (int tries = 0; tries < 100 && ends_in_quotes(text); ++tries) {
    text = text.substr(0, text.find_last_of("\"'"));
  }
  return static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n')) + 1;
}

}  // namespace

void refuse_yaml(const std::string& text, Node place, const std::string& complaint) {
  if (complaint == YAML::ErrorMsg::EOF_IN_SCALAR) {
    place.line = line_of_open_quote(text);
    place.fail("a quote opens here and is never closed");
  }
  refuse_wrong_blanks(text, place);
  const std::vector<std::string_view> lines = split(text, '\n');
  const std::string_view line = lines[std::min(place.line, lines.size()) - 1];
  const bool may_be_formula = line.find_first_of("?[(") != std::string_view::npos;
  place.fail("this is not valid YAML: " + complaint +
             (may_be_formula ? "; if a formula here has ? : [ or a comma, put it in quotes" : ""));
}

void warn_of_swallowed_keys(const Node& scalar, std::string_view written) {
  const std::vector<std::string_view> lines =
      split(written.substr(0, written.find(written[0], 1)), '\n');
  const auto is_key = [](std::string_view line) {
    line = trimmed(line);
    const std::string_view rest = line.substr(name_length(line));
    return rest.size() < line.size() && (rest == ":" || rest.starts_with(": "));
  };
  if (std::any_of(lines.begin() + 1, lines.end(), is_key)) {
    warn(scalar.located(
        "the quote that opens here runs on over what looks like keys; is it closed?"));
  }
}

}  // namespace deft
