#include "host/formula/names.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "host/support/text.hpp"

namespace deft {
namespace {

/// The ranges of Unicode that hold letters, with the digits and subscripts that may follow one.
constexpr std::array<std::pair<char32_t, char32_t>, 15> letter_ranges{{
    {'0', '9'},
    {'A', 'Z'},
    {'_', '_'},
    {'a', 'z'},
    {0xb5, 0xb5},  // micro
    {0xc0, 0xd6},  // Latin, around the signs for times and division
    {0xd8, 0xf6},
    {0xf8, 0x2af},
    {0x300, 0x1fff},   // accents, Greek, Cyrillic and other alphabets
    {0x2080, 0x2089},  // subscripts
    {0x2090, 0x209c},
    {0x2100, 0x214f},  // such as ohm and h-bar
    {0x3040, 0xd7a3},  // Japanese, Chinese and Korean
    {0xf900, 0xfaff},
    {0x1d400, 0x1d7cb},  // mathematical italics and the like
}};

bool is_letter(char32_t code) {
  return std::ranges::any_of(letter_ranges, [&](const auto& range) {
    return range.first <= code && code <= range.second;
  });
}

}  // namespace

std::size_t word_length(std::string_view text) {
  std::size_t length = 0;
  for (Character next; is_letter((next = first_character(text.substr(length))).code);)
    length += next.size;
  return length;
}

}  // namespace deft
