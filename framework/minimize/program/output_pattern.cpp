#include "minimize/program/output_pattern.hpp"

#include <fmt/format.h>
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <stdexcept>

#include "host/support/files.hpp"
#include "host/support/text.hpp"
#include "host/support/typeset.hpp"
#include "minimize/program/answer.hpp"

namespace deft {
namespace {

/// The label as whole words, with any blanks between them, and then the word that follows. That is
/// taken if it looks like a number or comes after = or :, so "stress = ****" is an error, while
/// "stress analysis done" is passed over. A comma between digits stays in, and is an error too.
std::string pattern_for_label(std::string_view label) {
  std::string pattern = R"((?!(?<=\w)\w))";
  for (Character next; (next = first_character(label)).size > 0; label.remove_prefix(next.size)) {
    if (next.code == ' ' || next.code == '\t') {
      if (!pattern.ends_with(R"(\h*+)")) pattern += R"(\h*+)";
    } else {
      pattern += fmt::format(R"(\x{{{:x}}})", static_cast<std::uint32_t>(next.code));
    }
  }
  pattern += R"((?!(?<=\w)\w))";
  pattern +=
      R"re("?(?:(?<=[=:])|\h*+[=:]|(?=[\h,;]*+[-+−]?(?:\*\*\*|\.?\d|(?i:nan|inf|infinity)\b))))re";
  return pattern + R"re([\h,;]*+"?((?:[^\s,;.)\]}<"]|[.,](?=\d)|\.(?=[eEdD]))*+))re";
}

}  // namespace

class OutputPattern::Pattern {
 public:
  /// Throws std::invalid_argument.
  explicit Pattern(const std::string& text) {
    const std::string source = "(*ANYCRLF)" + as_utf8(text);
    int error = 0;
    PCRE2_SIZE place = 0;
    code_.reset(pcre2_compile(reinterpret_cast<PCRE2_SPTR>(source.data()), source.size(),
                              PCRE2_MULTILINE | PCRE2_UTF | PCRE2_UCP | PCRE2_NEVER_BACKSLASH_C,
                              &error, &place, nullptr));
    if (!code_) throw std::invalid_argument("this is no regular expression: " + message_for(error));
    std::uint32_t groups = 0;
    pcre2_pattern_info(code_.get(), PCRE2_INFO_CAPTURECOUNT, &groups);
    if (groups != 1) {
      throw std::invalid_argument(
          R"(expected one group in parentheses, around the number, as in 'drag\s+(\S+)'; write (?:...) for any other)");
    }
  }

  /// The group of the last match. The text must be valid UTF-8.
  std::optional<std::string_view> last_in(std::string_view text) const {
    const std::unique_ptr<pcre2_match_data, void (*)(pcre2_match_data*)> match(
        pcre2_match_data_create(2, nullptr), &pcre2_match_data_free);
    std::optional<std::string_view> found;
    for (std::size_t from = 0; from < text.size();) {
      const int groups = pcre2_match(code_.get(), reinterpret_cast<PCRE2_SPTR>(text.data()),
                                     text.size(), from, PCRE2_NO_UTF_CHECK, match.get(), nullptr);
      if (groups == PCRE2_ERROR_NOMATCH) break;
      if (groups < 0) throw std::runtime_error("the pattern failed: " + message_for(groups));
      const PCRE2_SIZE* ends = pcre2_get_ovector_pointer(match.get());
      found = groups == 2 ? text.substr(ends[2], ends[3] - ends[2]) : "";
      from = std::max(ends[1], from + first_character(text.substr(from)).size);
    }
    return found;
  }

 private:
  static std::string message_for(int error) {
    std::array<PCRE2_UCHAR, 256> text{};
    pcre2_get_error_message(error, text.data(), text.size());
    return reinterpret_cast<const char*>(text.data());
  }

  std::unique_ptr<pcre2_code, void (*)(pcre2_code*)> code_{nullptr, &pcre2_code_free};
};

std::filesystem::path file_in_folder(const Node& node) {
  const Node* file = node.find("file");
  if (file == nullptr) return {};
  auto path = std::filesystem::path(file->scalar("a file's name")).lexically_normal();
  if (path.empty() || path.is_absolute() || *path.begin() == "..") {
    file->expected("a path inside the folder that the program runs in");
  }
  return path;
}

OutputPattern::OutputPattern(const Node& node) : file_(file_in_folder(node)) {
  const Node* label = node.find("label");
  const Node* pattern = node.find("pattern");
  if (label != nullptr && pattern != nullptr) node.fail("give a label or a pattern, not both");
  if (label != nullptr) {
    const std::string_view text = trimmed(label->scalar("text"));
    if (text.empty()) label->expected("the text that comes before the number");
    sought_ = "the label " + in_quotes(text);
    pattern_ = label->blaming(
        [&] { return std::make_shared<Pattern>(pattern_for_label(as_utf8(std::string(text)))); });
  } else if (pattern != nullptr) {
    sought_ = "the pattern " + in_quotes(pattern->scalar("a regular expression"));
    pattern_ = pattern->blaming([&] { return std::make_shared<Pattern>(pattern->verbatim()); });
  } else if (file_.empty()) {
    node.fail("expected the key 'label', 'pattern' or 'file', to say where the number is");
  }
}

double OutputPattern::number_from(std::string_view text) const {
  const std::string source = file_.empty() ? "its output" : file_.string();
  const std::string valid = as_utf8(std::string(text));
  const auto word = pattern_ ? pattern_->last_in(valid) : last_line(valid);
  if (!word) throw std::runtime_error(fmt::format("{} has no number with {}", source, sought_));
  if (const auto number = number_in(trimmed(with_plain_marks(*word)))) return *number;
  throw std::runtime_error(fmt::format("{} has {} instead of a number {}", source, in_quotes(*word),
                                       pattern_ ? "with " + sought_ : "as its last line"));
}

}  // namespace deft
