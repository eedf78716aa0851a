// The formula language of docs/reference/formulas.md, for parts that give its words a meaning of
// their own.
#pragma once

#include <array>
#include <cstddef>
#include <numbers>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace deft {

/// A parsed formula. A sign, `a ? b : c` and `w[i]` are calls of "-", "?" and "[]".
struct Syntax {
  enum class Type { number, name, call, row, chain };

  Type type = Type::number;
  double number = 0;
  std::string word{};  ///< the name, or the function
  std::vector<Syntax> arguments{};
  /// The operator between each two arguments of a row, a + b - c, or of a chain, a <= b < c.
  std::vector<std::string> operators{};
};

/// Throws std::invalid_argument, with the word at fault.
Syntax parse_formula(std::string_view text);

/// An operator or a function of up to three numbers. Both forms give the same bits.
struct Operation {
  std::string_view name;
  std::size_t arity;
  double (*one)(double, double, double);
  /// Writes `count` results. Pointers past the arity must be valid too.
  void (*many)(double* results, const std::array<const double*, 3>& arguments, std::size_t count);
};

/// Finds an operation. Throws std::invalid_argument if none has this name and number of arguments.
const Operation& operation(std::string_view name, std::size_t arity);

/// As Operation::many, but exp, ln, sin, cos and fractional powers run in vector code, unless a
/// number is beyond its range. That rounds a few units in the last place otherwise, and a power as
/// many more as its logarithm is large. The results must not overlap the arguments.
void approximate(const Operation& operation, double* results,
                 const std::array<const double*, 3>& arguments, std::size_t count);

namespace detail {

[[noreturn]] void refuse_name(const std::string& word, std::vector<std::string> known);
/// Returns the function's name in lower case. Throws unless the language has that function.
std::string function_named(const std::string& word, std::vector<std::string> known);

}  // namespace detail

/// Turns Syntax into whatever a subclass makes of numbers, names and operations. Faults are
/// std::invalid_argument.
template <class Value>
class Compiler {
 public:
  virtual ~Compiler() = default;

  Value compile(const Syntax& syntax) {
    if (++depth_ > deepest) throw std::invalid_argument("the formula is nested too deeply");
    const Value value = value_of(syntax);
    --depth_;
    return value;
  }

  template <class... Values>
  Value operate(std::string_view word, Values... arguments) {
    return apply(operation(word, sizeof...(Values)),
                 std::array<Value, sizeof...(Values)>{arguments...});
  }

  virtual Value number(double value) = 0;

 protected:
  /// These return the value of a name or a call, or nothing if the subclass does not define it.
  virtual std::optional<Value> name(const std::string& word) = 0;
  virtual std::optional<Value> call(const Syntax& /*call*/) { return std::nullopt; }
  /// The subclass's names, and its functions with () after them, for a hint.
  virtual std::vector<std::string> words() const = 0;
  virtual Value apply(const Operation& operation, std::span<const Value> arguments) = 0;

 private:
  static constexpr std::size_t deepest = 1000;

  Value value_of(const Syntax& syntax) {
    if (syntax.type == Syntax::Type::number) return number(syntax.number);
    if (syntax.type == Syntax::Type::name) return named(syntax.word);
    if (syntax.type == Syntax::Type::call) return called(syntax);
    const bool is_chain = syntax.type == Syntax::Type::chain;
    Value left = compile(syntax.arguments[0]);
    Value result = left;
    for (std::size_t i = 0; i < syntax.operators.size(); ++i) {
      const Value right = compile(syntax.arguments[i + 1]);
      const Value joined = operate(syntax.operators[i], left, right);
      result = is_chain && i > 0 ? operate("&&", result, joined) : joined;
      left = is_chain ? right : joined;
    }
    return result;
  }

  Value named(const std::string& word) {
    if (const auto own = name(word)) return *own;
    if (word == "pi") return number(std::numbers::pi);
    if (word == "e") return number(std::numbers::e);
    detail::refuse_name(word, words());
  }

  Value called(const Syntax& syntax) {
    if (const auto own = call(syntax)) return *own;
    const std::string word = detail::function_named(syntax.word, words());
    std::vector<Value> values;
    values.reserve(syntax.arguments.size());
    for (const Syntax& argument : syntax.arguments) values.push_back(compile(argument));
    if (word == "pick" && values.size() > 1) return picked(values);
    if (word != "min" && word != "max" && word != "sum") {
      return apply(operation(word, values.size()), values);
    }
    Value result = values[0];
    for (std::size_t i = 1; i < values.size(); ++i) {
      result = operate(word == "sum" ? "+" : word, result, values[i]);
    }
    return result;
  }

  Value picked(const std::vector<Value>& values) {
    Value result = values.back();
    for (std::size_t i = values.size() - 2; i > 0; --i) {
      const Value is_it = operate("<=", values[0], number(static_cast<double>(i)));
      result = operate("?", is_it, values[i], result);
    }
    return result;
  }

  std::size_t depth_ = 0;
};

}  // namespace deft
