// A table's file as plain text, whatever kind of file it is.
#pragma once

#include <filesystem>
#include <string>

namespace deft {

/// The text is UTF-8 with plain spaces and minus signs, and a workbook's first sheet becomes CSV.
/// Throws BadInput; for a binary format, the message names it and says how to convert it.
std::string table_text(std::string bytes, const std::filesystem::path& file);

/// Whether the file starts as MATLAB's binary format does.
bool is_matlab_file(const std::filesystem::path& file);

}  // namespace deft
