// Lets a strategy tell the user of a control that none of its parts reads.
#pragma once

#include <deft/part.hpp>

#include <string>

namespace deft {

/// A part derives from this if it may differ from the usual, which is that a mutation reads F, a
/// crossover reads CR, and no other part reads either.
class [[gnu::visibility("default")]] ReadsControls {
 public:
  virtual ~ReadsControls() = default;

  /// `control` is "F" or "CR".
  virtual bool reads(const std::string& control) const = 0;
};

template <class Interface>
bool reads_control(const Interface& part, const std::string& control) {
  if (const auto* own = dynamic_cast<const ReadsControls*>(&part)) return own->reads(control);
  return std::string_view(Interface::kind) == (control == "F" ? "mutation" : "crossover");
}

}  // namespace deft
