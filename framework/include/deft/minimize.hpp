// Optimising a C++ function. See docs/reference/library.md.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace deft {

using Values = std::span<const double>;
using Batch = std::span<const Values>;
using Function = std::function<double(Values x)>;
/// Writes a value for each point.
using BatchFunction = std::function<void(Batch points, std::span<double> values)>;

/// A variable may take the value of either bound. Equal bounds fix it.
struct Variable {
  double lower = 0;
  double upper = 0;
  bool integer = false;
  bool logarithmic = false;  ///< every decade gets the same attention
  std::string name{};        ///< for messages
};

struct Individual {
  std::vector<double> x;
  double value = 0;      ///< NaN if the evaluation failed
  double violation = 0;  ///< 0 if it is feasible
};

struct Result {
  /// The best feasible point, or else the least infeasible. Empty while all have failed.
  std::vector<double> x;
  double best = std::numeric_limits<double>::quiet_NaN();  ///< the objective at x
  bool feasible = false;
  double violation = 0;
  std::size_t evaluations = 0;
  std::size_t failed_evaluations = 0;  ///< those that gave NaN or infinity
  /// "budget", "time", "target", "stall" or "callback"; empty while the search goes on.
  std::string stopped_by;
};

struct Options {
  /// A name from `deft list`, the path of a YAML file, or YAML such as "{use: de, population: 20}".
  std::string algorithm = "auto";
  std::uint64_t seed = 1;
  bool maximize = false;
  std::vector<std::vector<double>> starts{};  ///< points of the first population

  /// The search ends with the first of these. All but the budget are tested after each batch.
  std::optional<std::size_t> budget{};  ///< evaluations; by default 10,000 for each free variable
  std::optional<double> seconds{};
  std::optional<double> target{};      ///< a feasible value that is good enough
  std::optional<std::size_t> stall{};  ///< evaluations without a better point
  /// Called after each batch, with the population best first. It returns whether to stop.
  std::function<bool(const Result& so_far, const std::vector<Individual>& population)> callback{};

  std::vector<Function> inequalities{};  ///< g(x) <= 0
  std::vector<Function> equalities{};    ///< |h(x)| <= tolerance
  double tolerance = 1e-4;
  /// The share of the budget during which a falling level of violation is let pass. By default it
  /// is 0.5 if there is an equality, and otherwise 0.
  std::optional<double> epsilon{};

  /// More than 1 says that the objective may be entered by this many threads at once. Constraints
  /// and the callback always run on the caller's thread. The result does not depend on it.
  std::size_t threads = 1;
};

/// Throws std::invalid_argument, before any evaluation, if a variable or an option is wrong, and
/// std::runtime_error if every evaluation fails. What the objective throws passes through.
Result minimize(const Function& objective, const std::vector<Variable>& variables,
                const Options& options = {});

/// The objective gets a whole generation at a time, on the caller's thread.
Result minimize(const BatchFunction& objective, const std::vector<Variable>& variables,
                const Options& options = {});

/// For those who own the loop: until `done`, evaluate what `ask` returns and `tell` the values.
class Optimizer {
 public:
  explicit Optimizer(const std::vector<Variable>& variables, const Options& options = {});
  Optimizer(Optimizer&& other) noexcept;
  Optimizer& operator=(Optimizer&& other) noexcept;
  ~Optimizer();

  bool done() const { return !result().stopped_by.empty(); }
  /// Valid until the next `tell`. Asking again returns the same points, and none once it is done.
  Batch ask();
  /// A value for each point, and optionally by how much it breaks constraints of the caller's own.
  void tell(Values values, Values violations = {});
  /// As `tell`, with the value of each of the caller's constraints, which is met at 0 or less. A
  /// search can do more with that. Every point has as many, in every call.
  void tell_all(Values values, Batch constraints);

  const Result& result() const;
  /// The members of the population, best first.
  std::vector<Individual> population() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace deft
