// The formulas of a fit: its term for each row, the residuals in that, and the curve in those.
#pragma once

#include <deft/syntax.hpp>

#include <optional>
#include <set>
#include <string>
#include <vector>

namespace deft {

/// The names that stand for a variable, a choice or an output. Any other is a column.
class KnownNames {
 public:
  explicit KnownNames(const std::vector<std::string>& names);

  bool has(const std::string& name) const { return names_.contains(name); }
  bool occur_in(const Syntax& formula) const;
  /// The other names of a formula, in their order and once each. They include `pi` and `e`.
  std::vector<std::string> others_in(const Syntax& formula) const;

 private:
  std::set<std::string> names_;
};

struct FitCurve {
  Syntax model;
  Syntax response;
  std::optional<Syntax> sigma{};
};

struct FitForm {
  /// The term is the square of (model - response)/sigma.
  explicit FitForm(const FitCurve& given);
  /// It finds the residuals and the curve in the term, as far as that has them.
  FitForm(Syntax given, const KnownNames& names);

  Syntax term;
  /// The term is the sum of their squares. There are none if it is no such sum.
  std::vector<Syntax> residuals;
  std::optional<FitCurve> curve;
};

}  // namespace deft
