// All that a problem file can say, for a C++ program. See docs/reference/library.md.
#pragma once

#include <deft/minimize.hpp>

#include <cstddef>
#include <filesystem>
#include <functional>
#include <limits>
#include <memory>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace deft {

/// A value for each variable. An unknown name throws std::invalid_argument.
class NamedPoint {
 public:
  /// The value of a variable such as "gap" or "w[2]". That of a choice is its place, from 1.
  double operator[](std::string_view name) const;
  /// The text of a variable that has choices.
  const std::string& choice(std::string_view name) const;
  /// All values, in the order of the variables.
  Values values() const { return values_; }

 private:
  friend class Minimizer;
  struct Names;

  std::shared_ptr<const Names> names_;
  std::vector<double> values_;
};

/// `stopped_by` may also be "exhausted", "failures", "interrupt" or "converged".
struct Solution : Result {
  NamedPoint point;  ///< `x` by name
  /// With noise, `best` is the mean of so many evaluations, and this is its standard error.
  std::size_t samples = 0;
  double standard_error = 0;
  std::string json;  ///< what `deft minimize --json` prints; empty until the search has ended
};

/// Describe the problem, and then `run` it. A wrong argument throws std::invalid_argument with the
/// message that a problem file would get, from `run` at the latest.
class Minimizer {
 public:
  using NamedFunction = std::function<double(const NamedPoint& x)>;

  Minimizer();
  /// What is added to a problem file follows or replaces what the file has.
  static Minimizer from_file(const std::filesystem::path& file);
  static Minimizer from_yaml(const std::string& text);
  Minimizer(Minimizer&& other) noexcept;
  Minimizer& operator=(Minimizer&& other) noexcept;
  ~Minimizer();

  /// It needs a name.
  Minimizer& variable(const Variable& variable);
  Minimizer& steps(const std::string& name, double lower, double upper, double step);
  Minimizer& values(const std::string& name, const std::vector<double>& values);
  Minimizer& choices(const std::string& name, const std::vector<std::string>& choices);

  Minimizer& objective(NamedFunction function);
  /// A comparison such as "gap + r <= 3". A linear one is met by construction.
  Minimizer& constraint(const std::string& formula);
  /// lower <= function(x) <= upper. Equal limits make an equality.
  Minimizer& constraint(NamedFunction function,
                        double lower = -std::numeric_limits<double>::infinity(), double upper = 0);

  /// Any key of a problem file, such as "budget", "noise" or "starts". Text is read as YAML.
  Minimizer& set(const std::string& key, const std::string& yaml);
  template <class Number, class = std::enable_if_t<std::is_arithmetic_v<Number>>>
  Minimizer& set(const std::string& key, Number value) {
    if constexpr (std::is_same_v<Number, bool>) return set(key, value ? "true" : "false");
    return set_number(key, static_cast<double>(value));
  }

  /// As `--out`: every evaluation is stored there, and a search that it holds is continued.
  Minimizer& out(const std::filesystem::path& folder);
  /// So many threads may be in the objective and the constraints at once. By default it is the
  /// problem's `parallel`.
  Minimizer& threads(std::size_t count);
  /// It is called after each batch, by one thread at a time, and returns whether to stop.
  Minimizer& callback(std::function<bool(const Solution& so_far)> function);
  /// Has Ctrl-C and SIGTERM end `run` in good order, and not the process.
  Minimizer& catch_signals();

  /// Throws std::runtime_error if every evaluation fails, or a streak of failures ends the search.
  /// What a function throws passes through. Then, and after a signal, it shows the best point so
  /// far on the standard error.
  Solution run();
  /// That of the last `run`, even if that threw.
  const Solution& solution() const;

 private:
  Minimizer& set_number(const std::string& key, double value);

  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace deft
