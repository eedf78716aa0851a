#include "study/report/escape.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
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

std::string with_greek_commands(std::string text) {
  constexpr std::array<std::pair<std::string_view, const char*>, 20> letters{
      {{"α", "alpha"},   {"β", "beta"}, {"γ", "gamma"}, {"δ", "delta"}, {"ε", "varepsilon"},
       {"ϵ", "epsilon"}, {"η", "eta"},  {"θ", "theta"}, {"κ", "kappa"}, {"λ", "lambda"},
       {"μ", "mu"},      {"π", "pi"},   {"ρ", "rho"},   {"σ", "sigma"}, {"τ", "tau"},
       {"φ", "varphi"},  {"χ", "chi"},  {"ω", "omega"}, {"Δ", "Delta"}, {"Σ", "Sigma"}}};
  if (!needs_unicode_engine(text)) return text;
  for (const auto& [letter, command] : letters) {
    for (auto place = text.find(letter); place != std::string::npos;
         place = text.find(letter, place))
      text.replace(place, letter.size(), fmt::format("$\\{}$", command));
  }
  return text;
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
  return with_greek_commands(replaced(text, commands));
}

// In UTF-8 a first byte above C3 starts a letter above U+00FF.
bool needs_unicode_engine(std::string_view latex) {
  return std::any_of(latex.begin(), latex.end(), [](unsigned char byte) { return byte > 0xc3U; });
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
