#include "minimize/problem/expression.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>
#include <stdexcept>
#include <utility>

#include "host/support/text.hpp"

namespace deft {
namespace {

/// A reduction such as sum(i*w^2) is written out, with w standing for w[i].
class ProblemCompiler final : public TapeCompiler {
 public:
  ProblemCompiler(Tape& tape, const std::vector<std::string>& names, std::size_t first_column)
      : TapeCompiler(tape), first_column_(first_column) {
    for (std::size_t position = 0; position < names.size(); ++position) {
      const std::size_t bracket = names[position].find('[');
      if (bracket == std::string::npos) {
        scalars_.emplace(names[position], position);
      } else {
        vectors_[names[position].substr(0, bracket)].push_back(position);
      }
    }
  }

 private:
  /// A square is a product, which is rounded correctly and is far quicker than a power.
  std::size_t apply(const Operation& operation, std::span<const std::size_t> arguments) override {
    const bool is_square = (operation.name == "^" || operation.name == "pow") &&
                           tape().is_constant(arguments[1]) &&
                           tape().steps()[arguments[1]].constant == 2;
    return is_square ? operate("*", arguments[0], arguments[0])
                     : TapeCompiler::apply(operation, arguments);
  }

  std::optional<std::size_t> name(const std::string& word) override {
    if (const auto found = scalars_.find(word); found != scalars_.end())
      return input(found->second);
    const bool is_vector = vectors_.contains(word);
    if (is_vector && i_ == 0) {
      throw std::invalid_argument(fmt::format(
          "'{0}' is a vector; write an element such as {0}[1], or sum({0}) or the like", word));
    }
    if (is_vector) return element(word, static_cast<double>(i_));
    if (word == "i" && i_ > 0) return number(static_cast<double>(i_));
    return std::nullopt;
  }

  std::optional<std::size_t> call(const Syntax& call) override {
    const Syntax& first = call.arguments[0];
    if (call.word == "[]") {
      if (first.type != Syntax::Type::name || !vectors_.contains(first.word)) {
        throw std::invalid_argument(unknown_name("vector", first.word, vector_names()));
      }
      const std::size_t index = compile(call.arguments[1]);
      if (tape().is_constant(index)) return element(first.word, tape().steps()[index].constant);
      if (mentions_variable(call.arguments[1])) {
        throw std::invalid_argument("an index cannot depend on a variable");
      }
      return element_by_row(first.word, index);
    }
    if (!is_reduction(call)) return std::nullopt;
    if (const auto done = reduced_.find(&call); done != reduced_.end()) return done->second;
    const std::size_t length = length_of(first);
    if (length == 0 && (call.word == "sum" || call.word == "min" || call.word == "max"))
      return std::nullopt;
    if (length == 0) throw std::invalid_argument(fmt::format("'{}' needs a vector", call.word));
    return reduced_[&call] = reduce(call.word, terms_of(first, length));
  }

  std::vector<std::string> words() const override {
    std::vector<std::string> all = vector_names();
    for (const auto& scalar : scalars_) all.push_back(scalar.first);
    if (!vectors_.empty()) all.insert(all.end(), {"mean()", "norm()", "prod()"});
    return all;
  }

  std::vector<std::string> vector_names() const {
    std::vector<std::string> all;
    for (const auto& vector : vectors_) all.push_back(vector.first);
    return all;
  }

  static bool is_reduction(const Syntax& syntax) {
    const std::string& word = syntax.word;
    return syntax.type == Syntax::Type::call && syntax.arguments.size() == 1 &&
           (word == "sum" || word == "prod" || word == "mean" || word == "norm" || word == "min" ||
            word == "max");
  }

  static bool mentions_i(const Syntax& syntax) {
    return (syntax.type == Syntax::Type::name && syntax.word == "i") ||
           std::any_of(syntax.arguments.begin(), syntax.arguments.end(), mentions_i);
  }

  bool mentions_variable(const Syntax& syntax) const {
    const auto scalar = scalars_.find(syntax.word);
    const bool is_variable =
        scalar != scalars_.end() ? scalar->second < first_column_ : vectors_.contains(syntax.word);
    return (syntax.type == Syntax::Type::name && is_variable) ||
           std::ranges::any_of(syntax.arguments,
                               [&](const Syntax& part) { return mentions_variable(part); });
  }

  /// Of the vectors that the term ranges over; 0 if there is none.
  std::size_t length_of(const Syntax& term) const {
    if (term.type == Syntax::Type::name) {
      return vectors_.contains(term.word) ? vectors_.at(term.word).size() : 0;
    }
    if (is_reduction(term) || (term.word == "[]" && !mentions_i(term))) return 0;
    std::size_t length = 0;
    for (const Syntax& argument : term.arguments) {
      const std::size_t other = length_of(argument);
      if (length > 0 && other > 0 && other != length) {
        throw std::invalid_argument(
            fmt::format("vectors of {} and {} elements meet in one term", length, other));
      }
      length = std::max(length, other);
    }
    return length;
  }

  /// Those that reach past an end of a vector, as w[i+1] does, are left out.
  std::vector<std::size_t> terms_of(const Syntax& term, std::size_t length) {
    const auto outer = std::pair(i_, is_past_end_);
    std::vector<std::size_t> terms;
    for (i_ = 1; i_ <= length; ++i_) {
      is_past_end_ = false;
      const std::size_t step = compile(term);
      if (!is_past_end_) terms.push_back(step);
    }
    std::tie(i_, is_past_end_) = outer;
    if (terms.empty()) throw std::invalid_argument("every term has an index outside its vector");
    return terms;
  }

  std::size_t reduce(const std::string& word, std::vector<std::size_t> terms) {
    if (word == "norm") {
      for (std::size_t& term : terms) term = operate("*", term, term);
    }
    std::string join = word == "prod" ? "*" : "+";
    if (word == "min" || word == "max") join = word;
    std::size_t result = terms[0];
    for (std::size_t k = 1; k < terms.size(); ++k) result = operate(join, result, terms[k]);
    if (word == "mean") return operate("/", result, number(static_cast<double>(terms.size())));
    return word == "norm" ? operate("sqrt", result) : result;
  }

  std::size_t element(const std::string& vector, double index) {
    const std::vector<std::size_t>& positions = vectors_.at(vector);
    const bool is_whole = index == std::floor(index);
    if (is_whole && index >= 1 && index <= static_cast<double>(positions.size())) {
      return input(positions[static_cast<std::size_t>(index) - 1]);
    }
    if (!is_whole || i_ == 0) {
      throw std::invalid_argument(fmt::format("there is no {0}[{1}], only {0}[1] to {0}[{2}]",
                                              vector, index, positions.size()));
    }
    is_past_end_ = true;
    return input(positions[0]);
  }

  std::size_t element_by_row(const std::string& vector, std::size_t index) {
    const std::vector<std::size_t>& positions = vectors_.at(vector);
    for (const std::size_t position : positions) input(position);  // so that they count as used
    return tape().apply(Expression::element,
                        std::array{index, number(static_cast<double>(positions[0])),
                                   number(static_cast<double>(positions.size()))});
  }

  std::size_t input(std::size_t position) {
    if (!inputs_.contains(position)) inputs_[position] = tape().input(position);
    return inputs_[position];
  }

  std::size_t first_column_;
  std::map<std::string, std::size_t> scalars_;
  std::map<std::string, std::vector<std::size_t>> vectors_;
  std::map<std::size_t, std::size_t> inputs_;
  std::map<const Syntax*, std::size_t> reduced_;
  std::size_t i_ = 0;  // 0 outside a reduction
  bool is_past_end_ = false;
};

}  // namespace

const Operation Expression::element{"[]", 3, [](double, double, double) { return 0.0; }, nullptr};

Expression::Expression(const Syntax& formula, const std::vector<std::string>& names,
                       std::size_t columns)
    : result_(ProblemCompiler(tape_, names, names.size() - columns).compile(formula)) {}

std::vector<std::size_t> Expression::uses() const {
  std::set<std::size_t> used;
  for (const Tape::Step& step : tape_.steps()) {
    if (step.is_input) used.insert(step.arguments[0]);
  }
  return {used.begin(), used.end()};
}

void Expression::mark_uses(std::vector<bool>& used) const {
  for (const std::size_t position : uses()) {
    if (position < used.size()) used[position] = true;
  }
}

}  // namespace deft
