#include "host/support/typeset.hpp"

#include <algorithm>
#include <array>
#include <span>

namespace deft {
namespace {

struct Spelling {
  std::string_view typeset;
  std::string_view plain;
};

constexpr std::array<Spelling, 12> marks{{{"\u00a0", " "},
                                          {"\u2002", " "},
                                          {"\u2003", " "},
                                          {"\u2007", " "},
                                          {"\u2009", " "},
                                          {"\u200a", " "},
                                          {"\u202f", " "},
                                          {"\u3000", " "},
                                          {"\u200b", ""},
                                          {"\u2060", ""},
                                          {"\ufeff", ""},
                                          {"\u2212", "-"}}};

constexpr std::array<Spelling, 13> operators{{{"–", "-"},
                                              {"‐", "-"},
                                              {"×", "*"},
                                              {"·", "*"},
                                              {"⋅", "*"},
                                              {"∗", "*"},
                                              {"÷", "/"},
                                              {"∕", "/"},
                                              {"≤", "<="},
                                              {"⩽", "<="},
                                              {"≥", ">="},
                                              {"⩾", ">="},
                                              {"≠", "!="}}};

constexpr std::array<Spelling, 11> superscripts{{{"⁰", "0"},
                                                 {"¹", "1"},
                                                 {"²", "2"},
                                                 {"³", "3"},
                                                 {"⁴", "4"},
                                                 {"⁵", "5"},
                                                 {"⁶", "6"},
                                                 {"⁷", "7"},
                                                 {"⁸", "8"},
                                                 {"⁹", "9"},
                                                 {"⁻", "-"}}};

/// Moves a sign of this list from the start of the text to the end of `plain`, if one is there.
bool take_sign(std::string_view& text, std::span<const Spelling> spellings, std::string& plain) {
  if (text.empty() || static_cast<unsigned char>(text.front()) < 0x80U) return false;
  const auto found = std::find_if(spellings.begin(), spellings.end(), [&](const Spelling& each) {
    return text.starts_with(each.typeset);
  });
  if (found == spellings.end()) return false;
  plain += found->plain;
  text.remove_prefix(found->typeset.size());
  return true;
}

void take_byte(std::string_view& text, std::string& plain) {
  plain += text.front();
  text.remove_prefix(1);
}

}  // namespace

std::string with_plain_marks(std::string_view text) {
  std::string plain;
  plain.reserve(text.size());
  while (!text.empty()) {
    if (!take_sign(text, marks, plain)) take_byte(text, plain);
  }
  return plain;
}

std::string with_plain_operators(std::string_view formula) {
  std::string plain;
  while (!formula.empty()) {
    std::string power;
    while (take_sign(formula, superscripts, power)) continue;
    if (!power.empty()) {
      plain += "^(" + power + ')';
    } else if (!take_sign(formula, marks, plain) && !take_sign(formula, operators, plain)) {
      take_byte(formula, plain);
    }
  }
  return plain;
}

}  // namespace deft
