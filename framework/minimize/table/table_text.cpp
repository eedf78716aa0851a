#include "minimize/table/table_text.hpp"

#include <fmt/format.h>

#include <array>
#include <fstream>
#include <string_view>

#include "host/support/error.hpp"
#include "host/support/files.hpp"
#include "host/support/typeset.hpp"
#include "minimize/table/workbook.hpp"

namespace deft {
namespace {

struct BinaryFormat {
  std::string_view signature;
  std::string_view remedy;
};

constexpr std::string_view matlab_remedy =
    "a MATLAB file. Save its matrix as text under the same name: in MATLAB or Octave, "
    "m = struct2cell(load('NAME.mat')); dlmwrite('NAME.txt', m{1}, 'precision', 17); in Python, "
    "numpy.savetxt('NAME.txt', scipy.io.loadmat('NAME.mat')['VARIABLE'])";
constexpr std::array<std::string_view, 2> matlab_signatures{"MATLAB 5.0 MAT-file",
                                                            "MATLAB 7.3 MAT-file"};

constexpr std::array<BinaryFormat, 9> binary_formats{{
    {matlab_signatures[0], matlab_remedy},
    {matlab_signatures[1], matlab_remedy},
    {"\xd0\xcf\x11\xe0",
     "a workbook in Excel's old format, or one with a password. Save it as .xlsx or CSV"},
    {"\x93NUMPY", "a NumPy array. Save it as text with numpy.savetxt"},
    {"\x89HDF", "an HDF5 file. Save its table as CSV"},
    {"PAR1\x15", "a Parquet file. Save its table as CSV"},
    {"%PDF-", "a PDF file. Copy its table into a spreadsheet, and save that"},
    {"\x1f\x8b", "compressed with gzip. Unpack it first"},
    {"\xfd\x37zXZ", "compressed with xz. Unpack it first"},
}};

}  // namespace

std::string table_text(std::string bytes, const std::filesystem::path& file) {
  for (const auto& [signature, remedy] : binary_formats) {
    if (bytes.starts_with(signature))
      throw BadInput(fmt::format("{} is {}", file.string(), remedy));
  }
  if (bytes.starts_with("PK\x03\x04")) bytes = first_sheet_as_csv(bytes, file.string());
  return with_plain_marks(as_utf8(as_text(std::move(bytes), file)));
}

bool is_matlab_file(const std::filesystem::path& file) {
  std::string start(matlab_signatures[0].size(), '\0');
  std::ifstream(file, std::ios::binary).read(start.data(), std::ssize(start));
  return start == matlab_signatures[0] || start == matlab_signatures[1];
}

}  // namespace deft
