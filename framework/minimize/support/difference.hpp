// Keeps results that were made under different settings apart.
#pragma once

#include <string>
#include <string_view>

namespace deft {

/// Throws BadInput, with both values and the remedy, unless they are equal.
void require_same(const std::string& what, const std::string& stored, const std::string& wanted,
                  std::string_view remedy = "Use another folder");

/// The same for two JSON texts. It names the first value of `subject` that differs.
void require_no_difference(const std::string& stored, const std::string& wanted,
                           std::string_view subject, std::string_view remedy);

}  // namespace deft
