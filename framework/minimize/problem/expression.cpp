#include "minimize/problem/expression.hpp"

#include <fmt/format.h>
#include <muParser.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <numeric>
#include <stdexcept>

#include "host/support/text.hpp"

namespace deft {
namespace {

const std::string name_letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789";

using One = double (*)(double);
using Two = double (*)(double, double);
using Many = double (*)(const double*, int);

// muparser's own versions differ between its releases, and some turn NaN into a number.
const std::map<std::string, One> of_one{
    {"sin", std::sin},     {"cos", std::cos},   {"tan", std::tan},     {"asin", std::asin},
    {"acos", std::acos},   {"atan", std::atan}, {"sinh", std::sinh},   {"cosh", std::cosh},
    {"tanh", std::tanh},   {"exp", std::exp},   {"ln", std::log},      {"log", std::log},
    {"log10", std::log10}, {"log2", std::log2}, {"sqrt", std::sqrt},   {"abs", std::fabs},
    {"floor", std::floor}, {"ceil", std::ceil}, {"round", std::round}, {"erf", std::erf}};
const std::map<std::string, Two> of_two{
    {"pow", std::pow}, {"atan2", std::atan2}, {"hypot", std::hypot}, {"mod", std::fmod}};

template <int sign>
double extreme(const double* values, int count) {
  return std::accumulate(values, values + count, values[0], [](double kept, double next) {
    return sign * next > sign * kept || std::isnan(next) ? next : kept;
  });
}

double sum(const double* values, int count) { return std::accumulate(values, values + count, 0.0); }

const std::map<std::string, Many> of_many{{"min", extreme<-1>}, {"max", extreme<1>}, {"sum", sum}};

/// In muparser's syntax, which lacks ** and would take a single = for an assignment.
std::string translated(std::string text) {
  for (auto at = text.find("**"); at != std::string::npos; at = text.find("**")) {
    text.replace(at, 2, "^");
  }
  for (auto at = text.find('='); at != std::string::npos; at = text.find('=', at + 1)) {
    const bool ends_comparison = at > 0 && std::string_view("<>=!").find(text[at - 1]) < 4;
    if (!ends_comparison && text[at + 1] != '=') {
      throw std::invalid_argument("a formula cannot assign with =; to compare, write ==");
    }
  }
  return text;
}

}  // namespace

bool is_identifier(const std::string& name) {
  return !name.empty() && name.size() <= 64 &&
         name_letters.find(name[0]) < name_letters.find('0') &&
         name.find_first_not_of(name_letters) == std::string::npos && !of_one.contains(name) &&
         !of_two.contains(name) && !of_many.contains(name);
}

class Expression::Parser {
 public:
  Parser(const std::string& text, const std::vector<std::string>& names) : values_(names.size()) {
    try {
      define(names);
      parser_.SetExpr(translated(text));
      parser_.Eval();
    } catch (const mu::ParserError& error) {
      throw std::invalid_argument(explained(error, names));
    }
    if (parser_.GetNumResults() != 1) {
      throw std::invalid_argument("a comma stands outside a function; write a decimal point");
    }
  }

  double evaluate(std::span<const double> values) {
    std::copy_n(values.begin(), values_.size(), values_.begin());
    return parser_.Eval();
  }

 private:
  void define(const std::vector<std::string>& names) {
    parser_.EnableOptimizer(false);  // it would regroup the arithmetic
    parser_.ClearFun();
    parser_.ClearConst();
    parser_.DefineNameChars((name_letters + "[]").c_str());
    for (const auto& [name, function] : of_one) parser_.DefineFun(name, function);
    for (const auto& [name, function] : of_two) parser_.DefineFun(name, function);
    for (const auto& [name, function] : of_many) parser_.DefineFun(name, function);
    for (std::size_t i = 0; i < names.size(); ++i) parser_.DefineVar(names[i], &values_[i]);
    for (const auto& [name, value] : {std::pair("pi", std::numbers::pi), {"e", std::numbers::e}}) {
      if (!parser_.GetVar().contains(name)) parser_.DefineConst(name, value);
    }
  }

  std::string explained(const mu::ParserError& error, std::vector<std::string> names) const {
    const std::string& token = error.GetToken();
    const std::string word = token.substr(0, token.find_first_not_of(name_letters + "[]"));
    if (error.GetCode() != mu::ecUNASSIGNABLE_TOKEN || word.empty()) {
      return "this is no formula: " + error.GetMsg();
    }
    for (const auto& function : parser_.GetFunDef()) names.push_back(function.first);
    for (const auto& constant : parser_.GetConst()) names.push_back(constant.first);
    return unknown_name("name", word, names);
  }

  std::vector<double> values_;
  mu::Parser parser_;
};

Expression::Expression(const std::string& text, const std::vector<std::string>& names)
    : parsers_([text, names] { return std::make_unique<Parser>(text, names); }) {
  parsers_.give_back(parsers_.take());
}

Expression::~Expression() = default;

double Expression::operator()(std::span<const double> values) const {
  auto parser = parsers_.take();
  const double value = parser->evaluate(values);
  parsers_.give_back(std::move(parser));
  return value;
}

}  // namespace deft
