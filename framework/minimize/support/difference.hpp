// Keeps results that were made under different settings apart.
#pragma once

#include <string>
#include <string_view>

namespace deft {

class Host;

/// Throws BadInput, with both values and the remedy, unless they are equal.
void require_same(const std::string& what, const std::string& stored, const std::string& wanted,
                  std::string_view remedy = "Use another folder");

/// The same for two JSON texts. It names the first value of `subject` that differs.
void require_no_difference(const std::string& stored, const std::string& wanted,
                           std::string_view subject, std::string_view remedy);

/// A stored definition of a problem, with the defaults of the parameters that its objective has
/// gained since. It stays as it is unless the objective is a part that can still be read.
std::string with_todays_defaults(Host& host, const std::string& definition);

}  // namespace deft
