// Reads an .xlsx workbook, which is a ZIP archive of XML files.
#pragma once

#include <string>
#include <string_view>

namespace deft {

/// The first sheet that is not hidden, with one line for each row so that their numbers agree.
/// A formula gives the value that was saved with it. Throws BadInput, which names the file.
std::string first_sheet_as_csv(std::string_view bytes, const std::string& file);

}  // namespace deft
