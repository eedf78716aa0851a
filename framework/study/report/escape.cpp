#include "study/report/escape.hpp"

#include <fmt/format.h>

#include <map>
#include <nlohmann/json.hpp>

#include "study/data/sha256.hpp"

namespace deft::escape {
namespace {

std::string replaced(std::string_view text, const std::map<char, const char*>& replacements) {
  std::string result;
  for (const char letter : text) {
    const auto found = replacements.find(letter);
    result += found == replacements.end() ? std::string(1, letter) : found->second;
  }
  return result;
}

bool is_alphanumeric(char letter) {
  return (letter >= '0' && letter <= '9') || (letter >= 'a' && letter <= 'z') ||
         (letter >= 'A' && letter <= 'Z');
}

}  // namespace

std::string xml(std::string_view text) {
  static const std::map<char, const char*> entities{
      {'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}, {'\'', "&#39;"}};
  return replaced(text, entities);
}

std::string latex(std::string_view text) {
  // Brackets and stars would be read as part of the \\ or the rule before them.
  static const std::map<char, const char*> commands{{'\\', R"(\textbackslash{})"},
                                                    {'{', R"(\{)"},
                                                    {'}', R"(\})"},
                                                    {'$', R"(\$)"},
                                                    {'&', R"(\&)"},
                                                    {'#', R"(\#)"},
                                                    {'%', R"(\%)"},
                                                    {'_', R"(\_)"},
                                                    {'^', R"(\textasciicircum{})"},
                                                    {'~', R"(\textasciitilde{})"},
                                                    {'<', R"(\textless{})"},
                                                    {'>', R"(\textgreater{})"},
                                                    {'|', R"(\textbar{})"},
                                                    {'[', "{[}"},
                                                    {']', "{]}"},
                                                    {'*', "{*}"}};
  return replaced(text, commands);
}

std::string markdown(std::string_view text) {
  std::string result;
  for (const char letter : text) {
    if (std::string_view("\\`*_[]|#~$!@").find(letter) != std::string_view::npos) result += '\\';
    result += letter;
  }
  return replaced(result, {{'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}});
}

std::string csv(std::string_view text) {
  std::string field = (text.find_first_of("=+-@'\t\r") == 0 ? "'" : "") + std::string(text);
  if (field.find_first_of(",;\"\r\n") == std::string::npos) return field;
  return '"' + replaced(field, {{'"', R"("")"}}) + '"';
}

std::string json(std::string_view text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::string file_name(std::string_view text) {
  constexpr std::size_t longest = 120;
  std::string name;
  for (const char letter : text) {
    const bool safe =
        is_alphanumeric(letter) || (!name.empty() && (letter == '-' || letter == '.'));
    name +=
        safe ? std::string(1, letter) : fmt::format("%{:02X}", static_cast<unsigned char>(letter));
  }
  return name.size() <= longest ? name : name.substr(0, longest) + '-' + sha256(text).substr(0, 16);
}

}  // namespace deft::escape
