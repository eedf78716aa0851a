// <deft/minimizer.hpp>, translated to the keys of a problem file.
#include <deft/minimizer.hpp>

#include <fmt/format.h>

#include <map>
#include <nlohmann/json.hpp>
#include <optional>
#include <stdexcept>
#include <utility>

#include "host/config/yaml.hpp"
#include "host/platform/platform.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "minimize/core/solve.hpp"
#include "minimize/history/out_folder.hpp"
#include "minimize/library/arguments.hpp"
#include "minimize/problem/settings.hpp"
#include "minimize/problem/solution.hpp"

namespace deft {
namespace {

/// The caller's objective, and those of its constraints that are functions.
class FunctionEvaluator final : public Evaluator {
 public:
  using Functions = std::vector<Minimizer::NamedFunction>;
  using Assign = std::function<void(Values, NamedPoint&)>;

  FunctionEvaluator(const Minimizer::NamedFunction& objective, const Functions& constraints,
                    Assign assign)
      : objective_(objective), constraints_(constraints), assign_(std::move(assign)) {}

  Portion portion() const override { return Portion::any; }

  void evaluate(Batch points, BatchResults& results, const std::string& /*folder*/) const override {
    NamedPoint point;
    for (std::size_t& k = results.finished; k < points.size(); ++k) {
      assign_(points[k], point);
      results.values[k] = objective_(point);
      for (std::size_t i = 0; i < constraints_.size(); ++i) {
        results.outputs[k][i] = constraints_[i](point);
      }
    }
  }

 private:
  const Minimizer::NamedFunction& objective_;
  const Functions& constraints_;
  Assign assign_;
};

Node variable_entry(const std::string& name, std::vector<Node> keys) {
  keys.push_back(scalar_node("name", name));
  return {.type = Node::Type::map, .key = "variables", .items = std::move(keys)};
}

Node mapping(Node root) {
  if (!root.is_map()) root.expected("a mapping of keys to values");
  return root;
}

void give_key(Node& node, const std::string& key) {
  node.key = key;
  if (node.type != Node::Type::list) return;
  for (Node& item : node.items) give_key(item, key);
}

}  // namespace

struct NamedPoint::Names {
  explicit Names(VariableList variables) : list(std::move(variables)) {
    for (const Variable& variable : list.variables) places.emplace(variable.name, places.size());
  }

  static std::size_t place_in(const NamedPoint& point, std::string_view name) {
    if (point.values_.empty()) throw std::invalid_argument("there is no point yet");
    const Names& names = *point.names_;
    const auto found = names.places.find(name);
    if (found != names.places.end()) return found->second;
    throw std::invalid_argument(unknown_name("variable", name, names.list.names()));
  }

  VariableList list;
  std::map<std::string, std::size_t, std::less<>> places;
};

double NamedPoint::operator[](std::string_view name) const {
  return values_[Names::place_in(*this, name)];
}

const std::string& NamedPoint::choice(std::string_view name) const {
  const std::size_t place = Names::place_in(*this, name);
  const std::vector<std::string>& choices = names_->list.choices_of(place);
  if (choices.empty()) throw std::invalid_argument(in_quotes(name) + " has no choices");
  return choices[static_cast<std::size_t>(values_[place]) - 1];
}

struct Minimizer::State {
  void add_variable(Node entry) {
    const Node* listed = root.find("variables");
    if (listed == nullptr || listed->type != Node::Type::list) {
      root.set(
          list_node("variables", listed != nullptr ? std::vector{*listed} : std::vector<Node>()));
    }
    const auto place = root.find("variables") - root.items.data();
    root.items[static_cast<std::size_t>(place)].items.push_back(std::move(entry));
  }

  void assign(Values x, NamedPoint& point) const {
    if (point.names_ != names) point.names_ = names;
    point.values_.assign(x.begin(), x.end());
  }

  void note(const Search& search) {
    const Estimate best = search.solution();
    static_cast<Result&>(solution) = {best.x,
                                      best.mean.value,
                                      !best.x.empty() && best.mean.violation == 0,
                                      best.mean.violation,
                                      search.tally().evaluations,
                                      search.tally().failures,
                                      name_of(search.stopped_by())};
    assign(best.x, solution.point);
    solution.samples = best.samples;
    solution.standard_error = best.standard_error;
  }

  void conclude(const ProblemFile& problem, const Search& search,
                std::optional<OutFolder>& folder) {
    note(search);
    if (!solution.x.empty()) {
      const auto json = solution_json(problem, search);
      solution.json = dumped(json);
      warn_of_fit(json);
      if (folder) folder->conclude(json);
    }
    if (search.stopped_by() == StopReason::interrupt) show_best_so_far(problem, search);
  }

  void search_with(Scheduler& scheduler, const ProblemFile& problem, const Evaluator& evaluator,
                   std::optional<OutFolder>& folder) {
    Search& search = scheduler.search();
    std::size_t batches = search.batches();
    const auto watch = [&] {
      if (!callback || std::exchange(batches, search.batches()) == search.batches()) return;
      note(search);
      if (callback(solution)) search.stop(StopReason::callback);
    };
    std::optional<CatchSignals> caught;
    if (catches_signals) caught.emplace();
    try {
      solve(scheduler, evaluator, search.settings().workers, watch);
    } catch (...) {
      search.stop(StopReason::interrupt);
      conclude(problem, search, folder);
      throw;
    }
    if (catches_signals) stop_flag() = false;
    conclude(problem, search, folder);
    const std::string fault = search.stopped_by() == StopReason::interrupt ? "" : search.fault();
    if (!fault.empty()) throw std::runtime_error(fault);
  }

  void run() {
    solution = {};
    if (!objective && !functions.empty()) {
      throw BadInput("constraint: a function can be one only if the objective is a function too");
    }
    if (objective) parts.function = out ? digest_of_file(platform::running_program()) : "";
    Host host;
    const ProblemFile problem(&host, root, parts);
    names = std::make_shared<const NamedPoint::Names>(problem.variables());
    const FunctionEvaluator own(objective, functions,
                                [this](Values x, NamedPoint& point) { assign(x, point); });
    const Evaluator& evaluator =
        objective ? own : static_cast<const Evaluator&>(*problem.evaluator());

    SearchSettings settings = problem.settings();
    read_algorithms(host, root, settings);
    settings.workers =
        problem.threads_for(threads ? std::optional(checked_threads(*threads)) : threads);
    Scheduler scheduler(problem.model(), std::move(settings));
    std::optional<OutFolder> folder;
    if (out) folder.emplace(*out, problem, evaluator, scheduler);
    search_with(scheduler, problem, evaluator, folder);
  }

  Node root{.type = Node::Type::map};
  CallerParts parts;
  NamedFunction objective;
  std::vector<NamedFunction> functions;  // of the constraints
  std::optional<std::filesystem::path> out;
  std::optional<std::size_t> threads;
  std::function<bool(const Solution&)> callback;
  bool catches_signals = false;
  std::shared_ptr<const NamedPoint::Names> names;
  Solution solution;
};

Minimizer::Minimizer() : state_(std::make_unique<State>()) {}
Minimizer::Minimizer(Minimizer&& other) noexcept = default;
Minimizer& Minimizer::operator=(Minimizer&& other) noexcept = default;
Minimizer::~Minimizer() = default;

Minimizer Minimizer::from_file(const std::filesystem::path& file) {
  Minimizer minimizer;
  minimizer.state_->root = checking_arguments([&] { return mapping(read_yaml(file)); });
  return minimizer;
}

Minimizer Minimizer::from_yaml(const std::string& text) {
  Minimizer minimizer;
  minimizer.state_->root = checking_arguments([&] { return mapping(parse_yaml(text)); });
  return minimizer;
}

Minimizer& Minimizer::variable(const Variable& variable) {
  const auto bound = [](const char* key, double value) {
    return scalar_node(key, fmt::format("{}", value));
  };
  state_->add_variable(variable_entry(
      variable.name, {bound("lower", variable.lower), bound("upper", variable.upper),
                      scalar_node("type", variable.integer ? "integer" : "real"),
                      scalar_node("scale", variable.logarithmic ? "log" : "linear")}));
  return *this;
}

Minimizer& Minimizer::steps(const std::string& name, double lower, double upper, double step) {
  state_->add_variable(variable_entry(
      name, {number_node("lower", lower), number_node("upper", upper), number_node("step", step)}));
  return *this;
}

Minimizer& Minimizer::values(const std::string& name, const std::vector<double>& values) {
  Node listed = list_node("values", {});
  for (const double value : values) listed.items.push_back(number_node("values", value));
  state_->add_variable(variable_entry(name, {listed}));
  return *this;
}

Minimizer& Minimizer::choices(const std::string& name, const std::vector<std::string>& choices) {
  Node listed = list_node("choices", {});
  for (const std::string& choice : choices) listed.items.push_back(scalar_node("choices", choice));
  state_->add_variable(variable_entry(name, {listed}));
  return *this;
}

Minimizer& Minimizer::objective(NamedFunction function) {
  state_->objective = std::move(function);
  return *this;
}

Minimizer& Minimizer::constraint(const std::string& formula) {
  state_->parts.constraints.emplace_back(scalar_node("constraints", formula));
  return *this;
}

Minimizer& Minimizer::constraint(NamedFunction function, double lower, double upper) {
  if (!(lower <= upper)) {
    throw std::invalid_argument(fmt::format("constraint: no value is from {} to {}", lower, upper));
  }
  state_->parts.constraints.emplace_back(std::vector<Limits>{{lower, upper}});
  state_->functions.push_back(std::move(function));
  return *this;
}

Minimizer& Minimizer::set(const std::string& key, const std::string& yaml) {
  Node value = checking_arguments([&] { return parse_yaml(yaml); });
  give_key(value, key);
  state_->root.set(std::move(value));
  return *this;
}

Minimizer& Minimizer::set_number(const std::string& key, double value) {
  state_->root.set(number_node(key, value));
  return *this;
}

Minimizer& Minimizer::out(const std::filesystem::path& folder) {
  state_->out = folder;
  return *this;
}

Minimizer& Minimizer::threads(std::size_t count) {
  state_->threads = count;
  return *this;
}

Minimizer& Minimizer::callback(std::function<bool(const Solution&)> function) {
  state_->callback = std::move(function);
  return *this;
}

Minimizer& Minimizer::catch_signals() {
  state_->catches_signals = true;
  return *this;
}

Solution Minimizer::run() {
  checking_arguments([&] { state_->run(); });
  return state_->solution;
}

const Solution& Minimizer::solution() const { return state_->solution; }

}  // namespace deft
