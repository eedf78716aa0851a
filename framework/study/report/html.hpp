// The pieces of a page that has no script and needs no other file. Text is escaped; HTML is not.
#pragma once

#include <string>

namespace deft {

/// Up to the title, inside a <header> that the caller closes.
std::string page_start(const std::string& title);

/// The style is "verdict", "warning" or "caption".
std::string paragraph(const char* style, const std::string& text);

/// A section that opens with a click.
std::string folded(const std::string& summary, const std::string& html, bool open = false);

/// Two pieces of HTML. On a narrow screen the second goes below the first.
std::string side_by_side(const std::string& left, const std::string& right);

/// SVG elements side by side.
std::string gallery(const std::string& plots, const std::string& caption);

}  // namespace deft
