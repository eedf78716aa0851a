#include "minimize/fit/fit_form.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace deft {
namespace {

Syntax literal(double number) { return {.number = number}; }

Syntax called(const char* function, Syntax argument) {
  return {.type = Syntax::Type::call, .word = function, .arguments = {std::move(argument)}};
}

Syntax combined(Syntax left, const std::string& symbol, Syntax right) {
  return {.type = Syntax::Type::row,
          .arguments = {std::move(left), std::move(right)},
          .operators = {symbol}};
}

bool are_same(const Syntax& a, const Syntax& b) {
  return a.type == b.type && a.number == b.number && a.word == b.word &&
         a.operators == b.operators && std::ranges::equal(a.arguments, b.arguments, are_same);
}

bool is_row_of(const Syntax& term, const char* symbol, const char* other) {
  return term.type == Syntax::Type::row &&
         (term.operators[0] == symbol || term.operators[0] == other);
}

bool is_number(const Syntax& term, double number) { return are_same(term, literal(number)); }

bool is_function_call(const Syntax& term) {
  return term.type == Syntax::Type::call && term.arguments.size() == 1;
}

/// The base, if the term is a square.
const Syntax* base_of(const Syntax& term) {
  const auto& parts = term.arguments;
  if (parts.size() != 2) return nullptr;
  const bool is_power = term.word == "pow" || is_row_of(term, "^", "^");
  const bool is_square =
      is_power ? is_number(parts[1], 2) : is_row_of(term, "*", "*") && are_same(parts[0], parts[1]);
  if (!is_square) return nullptr;
  return is_function_call(parts[0]) && parts[0].word == "abs" ? parts[0].arguments.data()
                                                              : parts.data();
}

std::vector<Syntax> roots_of(const Syntax& term, const KnownNames& names);

/// One factor gives the residuals, and the others are their weights.
std::vector<Syntax> roots_of_product(const Syntax& product, const KnownNames& names) {
  Syntax root = product;
  for (Syntax& factor : root.arguments) {
    const Syntax* base = base_of(factor);
    factor = base != nullptr ? Syntax(*base) : called("sqrt", factor);
  }
  for (std::size_t k = 0; k < product.arguments.size(); ++k) {
    if (k > 0 && product.operators[k - 1] != "*") continue;
    std::vector<Syntax> roots = roots_of(product.arguments[k], names);
    for (Syntax& each : roots) {
      root.arguments[k] = std::move(each);
      each = root;
    }
    if (!roots.empty()) return roots;
  }
  return {};
}

std::vector<Syntax> roots_of(const Syntax& term, const KnownNames& names) {
  constexpr std::size_t most_factors = 20;  // each root of a product is a copy of them all
  if (!names.occur_in(term)) return {};
  if (const Syntax* base = base_of(term)) return {*base};
  if (is_row_of(term, "*", "/") && term.arguments.size() <= most_factors)
    return roots_of_product(term, names);
  if (!is_row_of(term, "+", "+") || std::ranges::count(term.operators, "-") > 0) return {};
  std::vector<Syntax> roots;
  for (const Syntax& summand : term.arguments) {
    const std::vector<Syntax> more = roots_of(summand, names);
    if (more.empty()) return {};
    roots.insert(roots.end(), more.begin(), more.end());
  }
  return roots;
}

bool is_measured(const Syntax& side, const KnownNames& names) {
  const auto is_column = [](const std::string& name) { return name != "pi" && name != "e"; };
  return !names.occur_in(side) && std::ranges::any_of(names.others_in(side), is_column);
}

/// The response is the last summand that is all data. One that is taken from the first summand with
/// a variable, or that from it, comes before any other.
std::optional<FitCurve> curve_in_sum(const Syntax& sum, const KnownNames& names) {
  const auto& sides = sum.arguments;
  const auto is_added = [&](std::size_t k) { return k == 0 || sum.operators[k - 1] == "+"; };
  const auto first = std::ranges::find_if(sides, [&](auto& side) { return names.occur_in(side); });
  const auto is_opposed = [&](std::size_t k) {
    return is_added(k) != is_added(static_cast<std::size_t>(first - sides.begin()));
  };
  std::optional<std::size_t> response;
  for (std::size_t k = 0; k < sides.size() && first != sides.end(); ++k) {
    if (is_measured(sides[k], names) && (!response || is_opposed(k) || !is_opposed(*response)))
      response = k;
  }
  if (!response) return std::nullopt;
  FitCurve curve{{.type = Syntax::Type::row, .arguments = {literal(0)}}, sides[*response]};
  for (std::size_t k = 0; k < sides.size(); ++k) {
    if (k == *response) continue;
    curve.model.arguments.push_back(sides[k]);
    curve.model.operators.emplace_back(is_added(k) == is_added(*response) ? "-" : "+");
  }
  return curve;
}

/// It also knows ln(model) - ln(y) and model/y - 1.
std::optional<FitCurve> curve_in_difference(const Syntax& sum, const KnownNames& names) {
  if (sum.operators != std::vector<std::string>{"-"}) return curve_in_sum(sum, names);
  const auto& [left, right] = std::tie(sum.arguments[0], sum.arguments[1]);
  if (is_function_call(left) && is_function_call(right) && left.word == right.word) {
    return curve_in_sum(combined(left.arguments[0], "-", right.arguments[0]), names);
  }
  const Syntax& ratio = is_number(left, 1) ? right : left;
  if ((is_number(left, 1) || is_number(right, 1)) && is_row_of(ratio, "*", "/") &&
      ratio.operators.back() == "/" && is_measured(ratio.arguments.back(), names)) {
    FitCurve curve{ratio, ratio.arguments.back()};
    curve.model.arguments.back() = literal(1);
    return curve;
  }
  return curve_in_sum(sum, names);
}

/// From the outermost difference between variables and data.
std::optional<FitCurve> curve_in(const Syntax& term, const KnownNames& names) {
  if (is_row_of(term, "+", "-")) return curve_in_difference(term, names);
  for (const Syntax& part : term.arguments) {
    if (auto curve = names.occur_in(part) ? curve_in(part, names) : std::nullopt) return curve;
  }
  return std::nullopt;
}

/// If the residual is a difference times weights from the data, their inverse.
std::optional<Syntax> sigma_in(Syntax residual, const KnownNames& names) {
  const auto difference = std::ranges::find_if(
      residual.arguments, [&](auto& factor) { return names.occur_in(factor); });
  if (!is_row_of(residual, "*", "/") || !is_row_of(*difference, "+", "-")) return std::nullopt;
  if (std::ranges::all_of(difference->arguments, is_function_call)) return std::nullopt;
  *difference = literal(1);
  if (!is_measured(residual, names)) return std::nullopt;
  return called("abs", combined(literal(1), "/", std::move(residual)));
}

}  // namespace

KnownNames::KnownNames(const std::vector<std::string>& names) {
  for (const std::string& name : names) names_.insert(name.substr(0, name.find('[')));
}

bool KnownNames::occur_in(const Syntax& formula) const {
  return (formula.type == Syntax::Type::name && has(formula.word)) ||
         std::ranges::any_of(formula.arguments, [&](const Syntax& part) { return occur_in(part); });
}

std::vector<std::string> KnownNames::others_in(const Syntax& formula) const {
  if (formula.type == Syntax::Type::name && !has(formula.word)) return {formula.word};
  std::vector<std::string> others;
  std::set<std::string> seen;
  for (const Syntax& part : formula.arguments) {
    for (std::string& name : others_in(part)) {
      if (seen.insert(name).second) others.push_back(std::move(name));
    }
  }
  return others;
}

FitForm::FitForm(const FitCurve& given)
    : residuals{combined(given.model, "-", given.response)}, curve(given) {
  if (given.sigma) residuals[0] = combined(residuals[0], "/", *given.sigma);
  term = combined(residuals[0], "^", literal(2));
}

FitForm::FitForm(Syntax given, const KnownNames& names)
    : term(std::move(given)), residuals(roots_of(term, names)) {
  if (residuals.size() > 1) return;
  curve = curve_in(term, names);
  if (curve && !residuals.empty()) curve->sigma = sigma_in(residuals[0], names);
}

}  // namespace deft
