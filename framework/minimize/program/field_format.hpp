// How a value is written for a program: the part of a placeholder after its colon.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace deft {

/// It has the grammar of Python's `format`:
/// [[fill]align][sign][z][#][0][width][,][.precision][type]. Unlike there, a real without a type
/// always gets a decimal point, also before an exponent, since Fortran reads 2 in a field F10.3 as
/// 0.002.
class FieldFormat {
 public:
  /// The shortest text that reads back exactly.
  FieldFormat() = default;
  /// Nothing if the text is no format.
  static std::optional<FieldFormat> from(std::string_view text);

  /// In letters; 0 if none is given.
  std::size_t width() const { return width_; }
  bool suits_text() const;
  bool suits_reals() const;
  bool suits_numbers() const { return type_ != 's'; }

  std::string text(std::string_view value) const;
  /// A whole number is written without a point, unless the format has a precision or a real's type.
  std::string number(double value, bool is_whole) const;

 private:
  std::string digits_of(double size, bool is_whole) const;
  std::string real_without_type(double size) const;
  std::string grouped(std::string digits, std::size_t least_width) const;
  std::string padded(std::string_view start, std::string_view rest, char usual_alignment) const;

  std::string fill_;
  char alignment_ = 0;
  char sign_ = 0;
  bool drops_sign_of_zero_ = false;
  bool is_alternative_ = false;
  bool has_leading_zeros_ = false;
  std::size_t width_ = 0;
  char group_mark_ = 0;
  std::optional<int> precision_;
  char type_ = 0;
};

}  // namespace deft
