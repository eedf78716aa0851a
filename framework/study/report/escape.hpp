// Keeping a user's text mere text, in each kind of output.
#pragma once

#include <string>
#include <string_view>

namespace deft::escape {

/// For HTML and SVG, in content and in attributes.
std::string xml(std::string_view text);
/// Greek letters become mathematics.
std::string latex(std::string_view text);
/// Whether such a result has letters beyond those of western Europe, which stop pdflatex.
bool needs_unicode_engine(std::string_view latex);
std::string markdown(std::string_view text);
/// A field. A leading apostrophe keeps a spreadsheet from running it as a formula.
std::string csv(std::string_view text);
/// A string, with its quotes.
std::string json(std::string_view text);
/// One harmless step of a path. Different texts give different names.
std::string file_name(std::string_view text);

}  // namespace deft::escape
