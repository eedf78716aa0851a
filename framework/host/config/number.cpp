#include "host/config/number.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "host/config/values.hpp"
#include "host/support/text.hpp"

namespace deft {
namespace {

class SettingCompiler final : public TapeCompiler {
 public:
  SettingCompiler(Tape& tape, const Variables& variables, bool has_time)
      : TapeCompiler(tape), variables_(variables), has_time_(has_time) {}

  std::vector<std::string> words() const override {
    std::vector<std::string> names;
    for (const auto& variable : variables_) names.push_back(variable.first);
    if (has_time_) names.emplace_back("t");
    return names;
  }

 private:
  std::optional<std::size_t> name(const std::string& word) override {
    for (const auto& [known, value] : variables_) {
      if (same_name(known, word)) return number(value);
    }
    if (word != "t") return std::nullopt;
    if (!has_time_) throw std::invalid_argument("this number is set once, and cannot follow 't'");
    return tape().input(0);
  }

  const Variables& variables_;
  bool has_time_;
};

bool is_within(double number, const Range& range) {
  return std::isfinite(number) && range.least <= number && number <= range.most;
}

}  // namespace

Number::Number(const Node& node, const Parameter& parameter, const Variables& variables)
    : range_(parameter.range) {
  const bool is_whole = parameter.type == Parameter::Type::integer;
  if (const auto literal = to_number(node.text); literal && node.is_scalar()) {
    constant_ = *literal;
    if (is_within(constant_, range_) && (!is_whole || constant_ == std::round(constant_))) return;
    node.expected(expectation(parameter));
  }
  const std::string expected = expectation(parameter);
  const std::string& text = node.scalar(expected);
  refuse_comma(node);
  SettingCompiler compiler(tape_, variables, parameter.is_schedule());
  try {
    result_ = compiler.compile(parse_formula(text));
  } catch (const std::invalid_argument& error) {
    const auto names = compiler.words();
    const auto hint =
        names.empty() ? "" : fmt::format(" (or a formula of {})", fmt::join(names, ", "));
    node.fail(
        fmt::format("expected {}{}, found {}: {}", expected, hint, in_quotes(text), error.what()));
  }
  const bool is_constant = tape_.is_constant(result_);
  for (int hundredths = 0; hundredths <= (is_constant ? 0 : 100); ++hundredths) {
    const double t = (100 - hundredths) / 100.0;
    const double value = unchecked_at(t);
    constant_ = is_whole ? std::round(value) : value;
    // 0.1*D*10 is whole, and a schedule may end a rounding error outside.
    const double allowed = is_constant ? constant_ : std::clamp(value, range_.least, range_.most);
    if (is_within(allowed, range_) && std::abs(allowed - value) <= 1e-9) continue;
    node.fail(fmt::format("expected {}, but {} is {}{}", expected, in_quotes(text), value,
                          is_constant ? "" : fmt::format(" at t = {}", t)));
  }
  if (is_constant) tape_ = {};
}

double Number::at(double t) const {
  if (!varies()) return constant_;
  const double value = unchecked_at(t);
  return std::clamp(std::isfinite(value) ? value : constant_, range_.least, range_.most);
}

void refuse_comma(const Node& node) {
  std::string digits = node.text;
  std::erase(digits, '.');
  if (std::erase(digits, ',') > 0 && to_number(digits)) {
    node.fail(in_quotes(node.text) +
              " has a comma; write a decimal point, and no separator of thousands");
  }
}

}  // namespace deft
